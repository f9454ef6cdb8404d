# shellcheck shell=sh
# Finding and ending the processes that this shell started, and no others.

have() {
  command -v "$1" >/dev/null 2>&1
}

# read_stat FILE: sets pid, state, parent and born from a copy of /proc/PID/stat.
read_stat() {
  { IFS= read -r stat <"$1"; } 2>/dev/null || return 1
  pid=${stat%% *}
  # A process name may hold spaces and parentheses, so the fields are counted from the last one.
  # shellcheck disable=SC2086
  set -- ${stat##*) }
  state=${1-} parent=${2-} born=${20-}
}

# is_running RECORD: whether the process whose stat line is in this file lives. Sets pid.
# Its start time tells it from a later process with the same number.
is_running() {
  read_stat "$1" || return 1
  was_born=$born
  read_stat "/proc/$pid/stat" && [ "$born" = "$was_born" ] && [ "$state" != Z ]
}

# is_busy PID...: whether a thread of these runs, or waits for a CPU or a disk. Such a process is slow, and not stuck.
is_busy() {
  for process; do
    for thread in "/proc/$process"/task/*/stat; do
      read_stat "$thread" && case $state in R | D) return 0 ;; esac
    done
  done
  return 1
}

children_of() {
  if [ -e "/proc/$$/task/$$/children" ]; then
    for each; do cat "/proc/$each"/task/*/children 2>/dev/null; done
    return
  fi
  for file in /proc/[0-9]*/stat; do
    read_stat "$file" || continue
    case " $* " in *" $parent "*) printf '%s ' "$pid" ;; esac
  done
}

# marked PATTERN: the processes that job.sh has marked with a process id that matches.
marked() {
  grep -lsz "^SCHEDLAB_JOB=.*/${SCHEDLAB_WORK##*/}/$1\$" /proc/[0-9]*/environ | cut -d / -f 3
}

# surviving PID...: those that have not ended.
surviving() {
  for survivor; do [ ! -d "/proc/$survivor" ] || printf '%s ' "$survivor"; done
}

# job_members PID: the processes of the job that has this one at its top.
# shellcheck disable=SC2086
job_members() {
  generation="$1 $(marked "$1")" members=' ' first=
  while [ -n "$generation" ]; do
    newcomers=
    for member in $generation; do
      case $members in *" $member "*) ;; *) members="$members$member " newcomers="$newcomers $member" ;; esac
    done
    first=${first:-$members}
    generation=${newcomers:+$(children_of $newcomers)}
  done
  # A child that was born during the listing may have followed one that has ended, and the two must not both count.
  later=${members#"$first"}
  [ -z "$later" ] || members="$1 $(surviving ${first#" $1"}) $later"
  echo $members
}

# kill_trees PID...: each generation is stopped before its children are listed, so that none can fork away.
# shellcheck disable=SC2086
kill_trees() {
  generation=$* doomed=
  while [ -n "$generation" ]; do
    kill -STOP $generation 2>/dev/null
    doomed="$generation $doomed"
    generation=$(children_of $generation)
  done
  [ -z "$doomed" ] || kill -KILL $doomed 2>/dev/null
}

# limited SECONDS COMMAND...: becomes the command, which is killed at its deadline whatever happens to this shell.
limited() {
  if timeout --foreground 5 true 2>/dev/null; then exec timeout --foreground -s KILL "$@"; fi
  if have timeout; then exec timeout -s KILL "$@"; fi
  shift
  exec "$@"
}
