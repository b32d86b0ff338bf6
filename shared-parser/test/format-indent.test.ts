import { formats, keeps } from './support/formatting';

const AUTO = { indent: 'auto' } as const;

describe("formatting with the document's own indent", () => {
  it('keeps any width, and tabs', () => {
    for (const unit of [' ', '   ', '    ', '\t'])
      keeps(`<a>\n${unit}<b>\n${unit}${unit}<c/>\n${unit}</b>\n</a>`, AUTO);
    keeps('\ufeff<a>\r\n    <b/>\r\n</a>', AUTO);
  });

  it('goes by the majority', () => {
    formats('<a>\n  <b/>\n    <b/>\n    <b/>\n</a>', '<a>\n    <b/>\n    <b/>\n    <b/>\n</a>', AUTO);
  });

  it('does not count lines among text', () => {
    keeps('<a>\n\t<p>\n\t  <x/>\n\t  <x/>\n\t  and\n\t  <x/>\n\t</p>\n</a>', AUTO);
  });

  it('takes two spaces where there is none', () => {
    formats('<a><b/></a>', '<a>\n  <b/>\n</a>', AUTO);
    formats('<a>\n<b/>\n</a>', '<a>\n  <b/>\n</a>', AUTO);
  });

  it('is not the default of the library', () => formats('<a>\n    <b/>\n</a>', '<a>\n  <b/>\n</a>'));
});

describe('formatting a property list', () => {
  const flush = '<plist>\n<dict>\n  <key>a</key>\n  <true/>\n</dict>\n</plist>';

  it('leaves the top dict unindented', () => {
    keeps(flush);
    formats('<plist><dict><key>a</key><true/></dict></plist>', flush);
  });

  it('follows a file that indents it', () => keeps('<plist>\n  <dict>\n    <key>a</key>\n  </dict>\n</plist>'));
});

describe('formatting a root that shares its line', () => {
  it('lays it out with the rest', () => {
    formats('<a><b>\n<c/>\n      <c/></b></a>', '<a>\n  <b>\n    <c/>\n    <c/>\n  </b>\n</a>');
  });
});
