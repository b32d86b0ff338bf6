// Generated documents. Each is made of records of a fixed number of lines, so that a benchmark can find its way.
const order = (n) =>
  [
    `  <order id="o${n}" state="${n % 3 === 0 ? 'sent' : 'open'}">`,
    `    <customer>Customer ${n % 977} &amp; partners</customer>`,
    `    <item sku="S-${(n * 7919) % 100_000}" count="${n % 9}"/>`,
    `    <p:total currency="EUR">${n % 1000}.50</p:total>`,
    '    <!-- checked -->',
    `    <note>Leave it at <em>door ${n % 40}</em>, after six.</note>`,
    '  </order>\n',
  ].join('\n');

const prose = (n) =>
  `  <order id="o${n}">\n    <customer>${'Прилив начинается на рассвете. 潮は夜明けに満ちる。🌊 '.repeat(8)}</customer>\n  </order>\n`;

function generate(megabytes, record, rootAttributes = '') {
  const records = Array.from({ length: Math.ceil((megabytes * 1e6) / Buffer.byteLength(record(12_345))) }, (_, n) =>
    record(n),
  );
  const head = `<?xml version="1.0" encoding="UTF-8"?>\n<orders xmlns="urn:shop" xmlns:p="urn:price"${rootAttributes}>\n`;
  // Through bytes, as from a file, so that the string is flat.
  return Buffer.from(`${head}${records.join('')}</orders>\n`).toString();
}

export const orders = (megabytes, rootAttributes = '') => generate(megabytes, order, rootAttributes);
export const proseOrders = (megabytes) => generate(megabytes, prose);
export const oneLineOrders = (megabytes) =>
  generate(megabytes, (n) => order(n).replace(/^ +|\n */g, '')).replaceAll('\n', '');
