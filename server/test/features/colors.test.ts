import assert from 'node:assert/strict';
import { finish } from '../../../shared-parser/src/task';
import { colorPresentations, documentColors } from '../../src/features/colors';
import { finds, open } from './editing-support';

const ANDROID = 'xmlns:android="http://schemas.android.com/apk/res/android"';
const XAML = 'xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation"';

function colors(source: string, ...expected: string[]) {
  finds(source, (document) => finish(documentColors(document)));
  const found = finish(documentColors(open(source).document));
  assert.deepEqual(
    found.map(({ color }) =>
      Object.values(color)
        .map((value) => Math.round(value * 255))
        .join(' '),
    ),
    expected,
  );
}

function presents(source: string, alpha: number, ...expected: string[]) {
  const { document, ranges } = open(source);
  assert.deepEqual(colorPresentations(document, ranges[0], { red: 1, green: 0, blue: 0, alpha }), expected);
}

describe('colours', () => {
  it('reads SVG, with alpha last', () => {
    colors(
      '<svg id="😀"><g fill="«#f008»" stroke="«teal»" href="#abc"><a fill="none"/></svg>',
      '255 0 0 136',
      '0 128 128 255',
    );
    colors(
      '<svg style="fill:«rgb(0 50% 255 / .2)»; font-family: tan; stroke: url(#abc) «hsl(120,100%,50%)»"/>',
      '0 128 255 51',
      '0 255 0 255',
    );
    colors('<svg><style><![CDATA[a:hover #abc { color: «#010203» }]]></style><text>#fff</text></svg>', '1 2 3 255');
  });

  it('reads Android and XAML, with alpha first', () => {
    colors('<resources><color>«#80FF0000»</color><string>#123</string></resources>', '255 0 0 128');
    colors(`<View ${ANDROID} android:background="«#8f00»" android:text="#123"/>`, '255 0 0 136');
    colors(
      `<Page ${XAML} Background="«Red»" Tag="Red"><Setter Property="Fill" Value="«Blue»"/></Page>`,
      '255 0 0 255',
      '0 0 255 255',
    );
  });

  it('leaves other vocabularies alone', () => colors('<order color="#fff"/>'));

  it('presents a colour in the notation at hand first', () => {
    presents('<svg fill="«rgb(0,0,0)»"/>', 1, 'rgb(255, 0, 0)', '#ff0000', 'hsl(0, 100%, 50%)', 'red');
    presents('<svg fill="«#ABC»"/>', 0.5, '#FF000080', 'rgba(255, 0, 0, 0.5)', 'hsla(0, 100%, 50%, 0.5)');
    presents('<resources><color>«#abc»</color></resources>', 0.5, '#80ff0000');
    presents(`<Page ${XAML} Fill="«#FF000000»"/>`, 1, '#FFFF0000', '#FF0000', 'Red');
  });
});
