import { type FileFinding, type FilesVerdict, isReference, type Verdict } from './verdict-shape.js';

/** A heading, and the lines under it. */
export type FileList = readonly [heading: string, lines: string[]];

const MAX_VERIFIED_SHOWN = 20;

/** What `waybill verify` prints. Evidence comes from others, and must not be able to write lines of its own. */
export function linesOf(verdict: Verdict | FilesVerdict): string[] {
  const { summary, facts, unproven = [] } = verdict;
  const line = ({ heading, text }: Verdict['facts'][number]): string => `${heading.padEnd(11)}${text}`;
  const lists: FileList[] = [
    ...fileListsOf(verdict),
    ['Not proven', unproven],
    ['References', facts.filter(isReference).map(line)],
  ];
  return [
    summary,
    ...facts.filter((fact) => !isReference(fact)).map((fact) => `  ${line(fact)}`),
    ...lists.flatMap(([heading, lines]) =>
      lines.length > 0 ? [`${heading}:`, ...lines.map((text) => `  ${text}`)] : [],
    ),
  ].map(printable);
}

/** Each file that fails or needs a look, what is not there, and the first of the other files. */
export function fileListsOf(verdict: Verdict | FilesVerdict): FileList[] {
  if (!('files' in verdict)) return [];
  const { files, missing, missingCount } = verdict;
  const having = (wanted: FileFinding['status']): FileFinding[] => files.filter(({ status }) => status === wanted);
  const more = (count: number): string[] => (count > 0 ? [`and ${count} more`] : []);
  const current = having('verified').filter(({ replacedAt }) => !replacedAt);
  const absent = missing.map(({ path, sentAt, size, docId }) => `${path ?? docId}: ${size} bytes, sent at ${sentAt}.`);
  const lists: FileList[] = [
    ['Changed', having('changed').map(describe)],
    ['Unknown', having('unknown').map(describe)],
    ['Disputed', having('disputed').map(describe)],
    ['Unreadable', having('unreadable').map(describe)],
    ['Delivered, and not there', [...absent, ...more(missingCount - missing.length)]],
    ['Earlier versions', files.filter(({ replacedAt }) => replacedAt).map(describe)],
    ['Sent', [...current.slice(0, MAX_VERIFIED_SHOWN).map(describe), ...more(current.length - MAX_VERIFIED_SHOWN)]],
  ];
  return lists.filter(([, lines]) => lines.length > 0);
}

function describe({ name, path, sentAt, note }: FileFinding): string {
  const alias = path === undefined || `/${name.normalize()}`.endsWith(`/${path}`) ? '' : ` as ${path}`;
  return [`${name}:`, sentAt && `Sent${alias} at ${sentAt}.`, note].filter(Boolean).join(' ');
}

export const printable = (line: string): string => line.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, '\ufffd');
