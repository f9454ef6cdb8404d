# shellcheck shell=sh
# What an observation reads of a host. Nothing here writes, and nothing opens a command line or an environment.
# `head` reads the files, many at a time, because the shell's own `read` makes a system call for each byte.

# many PATTERN...: like `show`, also where the patterns give too many names for one command.
# shellcheck disable=SC2048,SC2086
many() {
  head -n 100000 /dev/null $* 2>/dev/null
  [ $? -gt 1 ] || return 0
  printf '%s\n' $* | xargs head -n 100000 /dev/null 2>/dev/null
  return 0
}

every_process() {
  many '/proc/[0-9]*/stat'
}

# every_thread FILE
every_thread() {
  many "/proc/[0-9]*/stat /proc/[0-9]*/task/*/$1"
}

# sweep FILE PID...: the host's counters, each of these processes' stat, and this file of each of their threads.
sweep() {
  file=$1
  shift
  many /proc/uptime /proc/stat /proc/softirqs /proc/interrupts /proc/net/dev /proc/net/softnet_stat /proc/pressure/cpu \
    "$(for pid; do echo "/proc/$pid/stat /proc/$pid/task/*/$file"; done)"
}

# inside ROOT 'FILE...' FOLDER...: those files of each folder below the root. Linux allows no line feed in their names.
inside() (
  root=$1 files=$2
  shift 2
  paths=$(for folder; do for file in $files; do printf '%s\n' "$root/$folder/$file"; done; done)
  set -f
  IFS=$NL
  # shellcheck disable=SC2086
  show $paths
)

folders_in() {
  printf '%s\n' "$1"
  for each in "$1"/*/ "$1"/.[!.]*/; do
    if [ -d "$each" ]; then folders_in "${each%/}"; fi
  done
}

# find_groups ROOT: keeps the list of cgroups, which costs more to make than their counters do to read.
find_groups() {
  cgroups=$(cd "$1" && folders_in .)
  return 0
}

# in_groups ROOT 'FILE...'
in_groups() (
  set -f
  IFS=$NL
  # shellcheck disable=SC2086
  set -- "$1" "$2" $cgroups
  unset IFS
  inside "$@"
)

# Each network card: its interface, its device, and the numbers of its interrupts.
cards() (
  for card in /sys/class/net/*; do
    cd -P "$card/device" 2>/dev/null || continue
    set -- msi_irqs/*
    printf '%s\n' "${card##*/} ${PWD##*/} $*"
  done
)

# queues PID...: the queues and the inode of each connection, and the sockets of these processes
# with the bytes that each has read and written.
# The addresses and the names of open files stay on the host.
queues() {
  fact queues connections
  for process; do fact "$process" sockets_of "$process"; done
  for process; do fact "io $process" head -n 2 "/proc/$process/io"; done
  return 0
}

connections() {
  grep -hE ' 0[17] [0-9A-F]{8}:' /proc/net/tcp /proc/net/tcp6 /proc/net/udp /proc/net/udp6 | head -n 20000 |
    sed 's/^ *//; s/  */ /g' | cut -d ' ' -f 5,10
}

sockets_of() {
  # shellcheck disable=SC2010
  ls -l "/proc/$1/fd" | grep -o 'socket:\[[0-9]*]'
}
