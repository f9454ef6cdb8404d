import fc from 'fast-check';
import { expect, test } from 'vitest';
import { drawFigure } from '../../../shared/charts/svg';
import { inkOn } from '../../../shared/charts/svg/text';

const XY = {
  kind: 'xy',
  title: 'Share',
  x: { label: 'Load', unit: 'tasks', min: 0, max: 10 },
  y: { label: 'CPU share', unit: '%', min: 0, max: 100 },
  series: [
    {
      label: 'O-WI',
      colour: 'vermilion',
      mark: 'line',
      source: 'simulated',
      points: [
        { x: 2, y: 20 },
        { x: 8, y: 60 },
      ],
    },
  ],
};

function svgOf(chart) {
  return drawFigure([chart]).svg.source;
}

/** Each text with its place. The baseline is 4.2 px under the middle of the line. */
function textsIn(svg) {
  return [...svg.matchAll(/<text x="(\S+)" y="([^"]+)"[^>]*>([^<]*)</g)].map(([, x, y, text]) => ({
    text,
    x: Number(x),
    y: y - 4.2,
  }));
}

function lineIn(svg) {
  return /<title>O-WI<\/title><path d="M([^"]+)"/
    .exec(svg)[1]
    .split('L')
    .map((point) => point.split(' ').map(Number));
}

test('points stand at the ticks that name their values', () => {
  const svg = svgOf(XY);
  const tick = (name) => textsIn(svg).find(({ text }) => text === name);
  expect(lineIn(svg)).toEqual(
    [
      ['2', '20'],
      ['8', '60'],
    ].map(([x, y]) => [tick(x).x, expect.closeTo(tick(y).y, 1)]),
  );
  expect(textsIn(svg).map(({ text }) => text)).toEqual(
    expect.arrayContaining(['Load (tasks)', 'CPU share (%)', 'O-WI']),
  );
});

test('on a log axis, decades are evenly spaced', () => {
  const points = [0.1, 1, 10, 1000].map((x) => ({ x, y: 50 }));
  const [[a], [b], [c], [d]] = lineIn(
    svgOf({ ...XY, x: { label: 'Time', scale: 'log' }, series: [{ ...XY.series[0], points }] }),
  );
  expect(c - b).toBeCloseTo(b - a, 1);
  expect(d - c).toBeCloseTo(2 * (b - a), 1);
});

test('the parts of a split have their shares of its width', () => {
  const parts = [
    { label: 'iperf', colour: 'blue', percent: 75 },
    { label: 'Idle', colour: 'faint', percent: 25 },
  ];
  const svg = svgOf({ kind: 'split', title: 'Split', bars: [{ label: 'Got', parts }] });
  const [first, second] = [...svg.matchAll(/width="(\S+)" height="24"/g)].map(([, width]) => Number(width));
  expect(first / second).toBeCloseTo(3, 2);
  expect(textsIn(svg).map(({ text }) => text)).toEqual(
    expect.arrayContaining(['75', 'Got', 'iperf', 'Idle']),
  );
});

test('a heat map puts each value at its row and column, with the first row lowest', () => {
  const svg = svgOf({
    kind: 'heat',
    title: 'Map',
    x: { label: 'Threshold', unit: 'ms', values: [3, 7] },
    y: { label: 'Load', values: [1, 9] },
    value: { label: 'CPU share', unit: '%', min: 0, max: 100 },
    values: [
      [11, 22],
      [null, 44],
    ],
  });
  const at = (name) => textsIn(svg).find(({ text }) => text === name);
  expect([at('22').x, at('22').y, at('44').y, at('11').x]).toEqual([
    at('7').x,
    at('1').y,
    at('9').y,
    at('3').x,
  ]);
  expect(at('1').y).toBeGreaterThan(at('9').y);
  expect(at('CPU share (%)')).toBeDefined();
});

test('any chart has finite coordinates, and no name becomes a tag', () => {
  const number = fc.oneof(
    fc.constantFrom(0, 1, -1),
    fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((n) => Number(n.toFixed(6))),
  );
  const label = fc.oneof(
    fc.constantFrom('<img onerror=x>', '"/><b>', '&\0\ud800'),
    fc.string({ unit: 'binary' }),
  );
  const optional = (shape, ...requiredKeys) => fc.record(shape, { requiredKeys });
  const axis = optional(
    {
      label,
      scale: fc.constant('log'),
      min: number,
      max: number,
      ticks: fc.array(number),
      categories: fc.array(label),
    },
    'label',
  );
  const series = fc.record({
    label,
    colour: fc.constant('blue'),
    mark: fc.constantFrom('line', 'line-and-points', 'points', 'dots', 'bars'),
    points: fc.array(optional({ x: number, y: number, low: number, high: number, xEnd: number }, 'x', 'y')),
  });
  const rule = optional(
    { axis: fc.constantFrom('x', 'y'), value: number, to: number, label },
    'axis',
    'value',
    'label',
  );
  const grid = fc.record({ label, values: fc.array(number) });
  const part = fc.record({ label, colour: fc.constant('blue'), percent: number });
  const charts = fc.oneof(
    fc.record({
      kind: fc.constant('xy'),
      title: label,
      x: axis,
      y: axis,
      series: fc.array(series, { maxLength: 3 }),
      rules: fc.array(rule, { maxLength: 2 }),
    }),
    fc.record({
      kind: fc.constant('split'),
      title: label,
      bars: fc.array(fc.record({ label, parts: fc.array(part) }), { maxLength: 3 }),
    }),
    fc.record({
      kind: fc.constant('heat'),
      title: label,
      x: grid,
      y: grid,
      value: fc.record({ label, min: number, max: number }),
      values: fc.array(fc.array(fc.option(number))),
    }),
  );
  fc.assert(
    fc.property(charts, (chart) => {
      const svg = svgOf(chart);
      expect(svg).not.toMatch(/NaN|Infinity|undefined|(width|height)="-|\0|\p{Cs}|&(?!(amp|lt|gt|quot);)/u);
      expect(svg).not.toMatch(/<(?!\/?(svg|title|g|rect|path|text|clipPath)\b)/);
    }),
    { numRuns: 400 },
  );
});

test('the markers of a curve under an equal one are drawn wider, so that both show', () => {
  const [first] = XY.series;
  const raised = (by) => first.points.map(({ x, y }) => ({ x, y: y + by }));
  const widthsWith = (...others) => {
    const series = [first, ...others.map((other) => ({ ...first, ...other }))];
    const drawn = svgOf({ ...XY, series }).matchAll(
      /<title>O-WI<\/title>.*?stroke-width="([^"]+)"[^>]*><\/g>/g,
    );
    return [...drawn].map(([, width]) => Number(width));
  };
  expect(widthsWith({ points: raised(0.1) }, {})).toEqual([6, 3.5, 1]);
  expect(widthsWith({ points: raised(2) })).toEqual([1, 1]);
  expect(widthsWith({ source: 'measured' })).toEqual([1, 1]);
  // A pin has the colour of its original, and is paler.
  expect(widthsWith({ dashed: true })).toEqual([1, 3.5]);
});

test('no two colours of schedulers have one marker, one dash or one hatching', () => {
  const colours = ['vermilion', 'blue', 'green', 'amber', 'purple', 'indigo', 'sky', 'teal'];
  const inGrey = (mark, pattern) =>
    new Set(
      colours.map((colour) => {
        const series = [colour, 'grey'].map((one) => ({ ...XY.series[0], colour: one, mark }));
        return pattern.exec(svgOf({ ...XY, series }))[1];
      }),
    ).size;
  expect(inGrey('points', /<title>O-WI<\/title>(?:<path [^>]*>)?<path d="([^"]+)"/)).toBe(8);
  expect(inGrey('line', /<title>O-WI<\/title><path [^>]*?round"([^>]*)>/)).toBe(8);
  expect(inGrey('bars', /<title>O-WI<\/title><rect [^>]*>(<path d="[^"]+|)/)).toBe(8);
});

test('panels reflow to the width, under one legend, and have titles only on request', () => {
  const charts = [XY, { ...XY, title: 'Second' }, { ...XY, title: 'Third' }];
  const [narrow, wide] = [3.3, 7].map((inches) => drawFigure(charts, { widthPt: 72 * inches }));
  expect(narrow.heightPt).toBeGreaterThan(2.5 * wide.heightPt);
  const texts = (layout) => textsIn(drawFigure(charts, layout).svg.source).map(({ text }) => text);
  expect(texts({}).filter((text) => /O-WI|Second/.test(text))).toEqual(['O-WI']);
  expect(texts({ title: true })).toContain('Second');
  expect(texts({ title: 'Mine' }).filter((text) => /Mine|Second/.test(text))).toEqual(['Mine']);
  expect(() => drawFigure(charts, { widthPt: 72, fontPt: 10 })).toThrow(/10 pt must be at least 2.1in wide/);
});

// The contrasts of white and black are WCAG's: 3.8 and 5.5 on the green, and 5.0 and 4.2 on the blue.
test.each([
  ['#21918c', '#000000'],
  ['#2a788e', '#ffffff'],
])('a number on the cell colour %s is written in %s', (fill, ink) => expect(inkOn(fill)).toBe(ink));
