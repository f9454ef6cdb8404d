// Where the names of hosts and users stand in what iperf, a shell and a log print.
import { isIPv4, isIPv6 } from 'node:net';

export type Identity = 'host' | 'user' | 'address';

const NAME = String.raw`[\p{L}\p{N}_](?:[\p{L}\p{N}_.-]{0,251}[\p{L}\p{N}_])?`;
const START = String.raw`(?<![\p{L}\p{N}_.-])`;
const QUOTE = String.raw`\\?["']`;
/** An option of ssh: letters that take no value, then perhaps one that does. */
const SSH_OPTION = String.raw` +-(?:[46AaCfGgKkMNnqsTtVvXxYy]{0,9}[BbcDEeFIiJLlmOoPpQRSWw] ?(?:"[^"\n]{0,255}"|'[^'\n]{0,255}'|[^\s"']\S{0,255})|[46AaCfGgKkMNnqsTtVvXxYy-]{1,9})(?= )`;
const WORD_END = String.raw`[\s,:'"\\]|$`;

function named(identity: Identity, before: string, after = ''): readonly [Identity, RegExp] {
  return [identity, new RegExp(`(${before})(${NAME})(?=${after})`, 'gmu')];
}

/** In each, group 1 is what comes before the name, and group 2 is the name. */
export const NAME_PATTERNS: readonly (readonly [Identity, RegExp])[] = [
  // A prompt, an ssh target or a mail address.
  named('user', START, String.raw`@\p{L}|@\d{1,3}\.\d`),
  named('host', String.raw`[\p{L}\p{N}_]@(?=\p{L})`),
  // On Windows, a home folder is often a full name.
  ['user', new RegExp(String.raw`(\\Users\\{1,2})(${NAME}(?: ${NAME}){1,3})(?=[\\>])`, 'gmu')],
  named('user', String.raw`(?:\\?/(?:home|Users)\\?/|\\Users\\{1,2})`),
  named(
    'user',
    String.raw`--username[ =]|for user '|\b(?:USER|LOGNAME)=|\bssh(?:${SSH_OPTION}){0,20} +-l ?|-o ?User=|\buid=\d+\(`,
  ),
  named(
    'host',
    'Connecting to host |Client connecting to |Accepted connection from |Reverse mode, remote host |resolve hostname ',
  ),
  named(
    'host',
    String.raw`Binding to local address |connected (?:to|with) |\] local |connect to (?:host )?`,
    String.raw`\S{0,20} port|$`,
  ),
  named('host', String.raw`${QUOTE}(?:local_|remote_)?host(?:name)?${QUOTE}\s*:\s*${QUOTE}`),
  named('host', String.raw`\biperf3?(?:\.exe)?\b[^\n]{0,200}? (?:-c|--client)[ =]`),
  named('host', String.raw`\biperf3?(?:\.exe)?\b[^\n]{0,200}? (?:-B|--bind)[ =]`),
  // Without a prompt or an option, "ssh" is likelier to begin a sentence.
  named('host', String.raw`[$#>%] ssh +|\bssh(?:${SSH_OPTION}){1,20} +`, WORD_END),
  named(
    'host',
    String.raw`(?<=(?:\bssh -(?:[^\n;|&]{0,200} -)?[A-Za-z]{0,9}J ?|\bProxyJump[ =])(?:[^\s,]{1,255},){0,8})`,
    WORD_END,
  ),
  named('host', String.raw`\bHost[Nn]ame=|^[ \t]+Host[Nn]ame +`, WORD_END),
  named('host', '^Host +', String.raw`[^\n]{0,200}\n[ \t]+[A-Z]\w{1,40}[ =]\S{1,255}$`),
  named('user', String.raw`^[ \t]+User +`, '$'),
  // After a host comes at most a destination. More words are prose: "rsync error: some files were not transferred".
  named(
    'host',
    String.raw`(?<=\b(?:scp|rsync) (?:[^\n]{0,200} )?)`,
    String.raw`:(?!//| [\p{L}\p{N}]\S{0,255} [\p{L}\p{N}(])`,
  ),
  named('host', "Permanently added '|Connection to (?=\\S{1,255} closed)"),
  // uname, as iperf3 reports it.
  named(
    'host',
    String.raw`\b(?:Linux|Darwin|FreeBSD|NetBSD|OpenBSD|SunOS|CYGWIN\S{0,30}) (?!version )`,
    String.raw` \d+\.\d`,
  ),
  // Old versions of iperf3 begin their cookie with the host's name.
  named('host', String.raw`[Cc]ookie(?:${QUOTE})?:\s*(?:${QUOTE})?`, String.raw`\.\d{10}\.\d{6}\.`),
  // A line of syslog.
  named('host', String.raw`\d\d:\d\d:\d\d\S{0,20} `, String.raw` iperf3?(?:\[\d+\])?:`),
  // A full name, in any text.
  named(
    'host',
    String.raw`${START}(?=(?:[\w-]{1,63}\.){1,8}(?:com|org|net|edu|gov|mil|io|local|localdomain|lan|internal|example|arpa)(?![\w-]|\.\w)|(?:[\w-]{1,63}\.){2,8}(?!md|sh|gz|py|js|ts)[a-z]{2}(?![\w-]|\.\w))`,
  ),
];

const IPV4 = /(?<!\d|\d\.)\d{1,3}(?:\.\d{1,3}){3}(?!\d)/g;
const MAC = /(?<![\da-f:-])[\da-f]{2}(?:[:-][\da-f]{2}){5}(?![\da-f:-])/gi;
const IPV6 = /(?<![\da-z])[\da-f]{0,4}(?::[\da-f]{0,4}){2,7}(?:(?:\.\d{1,3}){3})?/gi;

export function replaceAddresses(text: string, aliasOf: (address: string) => string): string {
  return text
    .replace(MAC, (found) => (/[a-f]|:/i.test(found) ? aliasOf(found) : found))
    .replace(IPV6, (found: string, at: number, whole: string) => {
      // iperf 2's histogram of read sizes, 852=1:0:0:779:0:0:2:70, has the form of an address.
      if (/\d=$/.test(whole.slice(Math.max(at - 2, 0), at))) return found;
      // A line of /proc/PID/cgroup, such as 0::/user.slice, also begins like an IPv6 address.
      if (found === '0::') return found;
      const address = [found, found.replace(/:\d*$/, '')].find((form) => form !== '::' && isIPv6(form));
      return address === undefined ? found : aliasOf(address) + found.slice(address.length);
    })
    .replace(IPV4, (found) => (isIPv4(found) ? aliasOf(found) : found));
}
