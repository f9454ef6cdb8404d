// A report in one HTML file: no script, and nothing to load.
import { groupBy, uniqueBy } from '../../../../shared/base/collections';
import { listInWords, plural } from '../../../../shared/base/format';
import { element, empty, Markup, sourceOf, type Content } from '../../../../shared/charts/svg/markup';
import { validateExperiment } from '../../../../shared/model/experiment/validate';
import { codesIn } from '../../../../shared/model/experiment/with-code';
import { writeExperiment } from '../../../../shared/model/experiment/write';
import type { Run } from '../../../../shared/model/run';
import { gapsIn } from '../../../../shared/model/session/coverage';
import { withoutUnticked } from '../../../../shared/model/session/kept';
import { allRuns, type Entry, type Session } from '../../../../shared/model/session/session';
import { otherWarnings, settlingWarning } from '../../../../shared/model/warnings';
import { jsonOf } from '../json';
import { methodOf } from './method';
import { observationSections } from './observations';
import { Figures, section, table } from './parts';
import { comparisonSection, keptFigureSection, measurementSection, sweepSections } from './results';
import style from './style.css?raw';

const POLICY = "default-src 'none'; style-src 'unsafe-inline'";
const MOST_WARNINGS = 50;

function countRuns(session: Session): string {
  const bySource = [...groupBy(allRuns(session), (run) => run.source)];
  return listInWords(bySource.map(([source, runs]) => plural(runs.length, `${source} run`))) || 'No runs';
}

function warningSection(session: Session): Content {
  const { entries } = session;
  // Measured runs have their warnings in their table, but one about settling is too grave to be left there.
  const own = entries.flatMap(({ name, runs }) => {
    const settling = settlingWarning(runs)?.text;
    const others = otherWarnings(runs.filter((run) => run.source === 'simulated'));
    return settling ? [entries.length > 1 ? `${name}: ${settling}` : settling, ...others] : others;
  });
  const warnings = new Set([...entries.flatMap(gapsIn), ...own]);
  const items = [...warnings].slice(0, MOST_WARNINGS).map((warning) => element('li', {}, warning));
  return items.length > 0 && section('Warnings', element('ul', {}, items));
}

function experimentSection({ name, experiment, runs }: Entry): Content {
  if (!experiment) return undefined;
  // What was run may differ from what was written, by options on the command line.
  const checked = validateExperiment(experiment.resolved);
  const text = checked.ok ? writeExperiment(checked.value) : JSON.stringify(experiment.resolved, null, 2);
  const testbed = runs.some((run) => run.source === 'measured') ? ' --testbed FILE' : '';
  const codes = checked.ok ? [...codesIn(checked.value)] : [];
  const link = {
    download: 'experiment.yaml',
    href: `data:application/yaml;base64,${Buffer.from(text).toString('base64')}`,
  };
  return section(
    `Experiment: ${name}`,
    element(
      'p',
      {},
      'To reproduce the runs, save this as ',
      element('a', link, 'experiment.yaml'),
      ' and run ',
      element('code', {}, `schedlab run experiment.yaml${testbed}${codes.length > 0 ? ' --allow-code' : ''}`),
      '.',
    ),
    element('pre', {}, text),
    codes.map(([module, { source }]) => [
      element('p', {}, 'It needs this policy, saved as ', element('code', {}, module), '.'),
      element('pre', {}, source),
    ]),
  );
}

function provenanceSection({ entries }: Session): Content {
  const rows = entries.flatMap(({ name, provenance }) =>
    provenance.map(({ productVersion, engineVersion, time, host }) => [
      name,
      productVersion,
      String(engineVersion),
      time,
      host,
    ]),
  );
  return (
    rows.length > 0 &&
    section(
      'Provenance',
      table({ head: ['Runs', 'SchedLab', 'Engine', 'Time', 'Host'], rows: uniqueBy(rows, String) }),
    )
  );
}

export function* reportOf(
  whole: Session,
  { published }: { published?: readonly Run[] } = {},
): Generator<string> {
  const session = withoutUnticked(whole);
  const figures = new Figures();
  const method = methodOf(session);
  const head = element(
    'head',
    {},
    empty('meta', { charset: 'utf-8' }),
    empty('meta', { 'http-equiv': 'Content-Security-Policy', content: POLICY }),
    empty('meta', { name: 'viewport', content: 'width=device-width, initial-scale=1' }),
    element('title', {}, session.name),
    element('style', {}, new Markup(style)),
  );
  const main = element(
    'main',
    {},
    element('h1', {}, session.name),
    element('p', { class: 'quiet' }, `A SchedLab report. ${countRuns(session)}.`),
    session.notes !== '' && element('p', { class: 'notes' }, session.notes),
    comparisonSection(session, published, figures),
    sweepSections(session, figures),
    keptFigureSection(session, figures),
    observationSections(session),
    measurementSection(session, figures),
    warningSection(session),
    method !== '' && section('Method', element('p', {}, method)),
    session.entries.map(experimentSection),
    provenanceSection(session),
  );
  yield `<!doctype html>\n<html lang="en">${sourceOf(head)}\n<body>${sourceOf(main)}\n`;
  yield '<script type="application/json" id="schedlab-data">';
  // Every < is escaped, so that no text in the data can close the script element.
  for (const piece of jsonOf(session)) yield piece.replaceAll('<', '\\u003c');
  yield '</script>\n</body></html>\n';
}
