#!/usr/bin/env bash
# Runs a study on a real one-node Slurm on loopback: kills one array task, resubmits, and compares the results with
# a local run. Needs root on Debian. It installs Slurm and munge, and stops what it starts.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
infostation() { node "$root/dist/cli/main.js" "$@"; }

packages=(slurmctld slurmd slurm-client munge)
if ! dpkg -s "${packages[@]}" >/dev/null 2>&1; then
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${packages[@]}" >/dev/null
fi

work=$(mktemp -d)
chmod 755 "$work"
daemons=()
stop() {
  scancel --user="$(id -un)" 2>/dev/null || true
  kill "${daemons[@]}" 2>/dev/null || true
  wait
  rm -rf "$work"
}
trap stop EXIT

export SLURM_CONF=$work/slurm.conf
cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=$(hostname -s)(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
SlurmUser=root
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
MaxArraySize=5
NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=4000
PartitionName=short Nodes=node State=UP
CONF
mkdir "$work/state" "$work/spool"
(umask 077 && head -c 128 /dev/urandom >"$work/munge.key")
munged --foreground --force --key-file="$work/munge.key" --socket="$work/munge.socket" \
  --pid-file="$work/munge.pid" --seed-file="$work/munge.seed" 2>"$work/munge.log" &
daemons+=($!)

await() {
  for _ in $(seq 600); do
    if eval "$1"; then return; fi
    sleep 0.2
  done
  echo "gave up waiting for: $1" >&2
  tail "$work"/*.log >&2
  exit 1
}
await '[ -S "$work/munge.socket" ]'
slurmctld -D >"$work/slurmctld.log" 2>&1 &
daemons+=($!)
slurmd -D -N node >"$work/slurmd.log" 2>&1 &
daemons+=($!)
await 'sinfo --noheader 2>/dev/null | grep -q idle'

# The folder's name must stay text in the job scripts.
study="$work/Ann's \$(study) & 50"
mkdir "$study"
cd "$study"
cat >study.yaml <<'YAML'
instances:
  - { generator: random, problem: weighted, n: [30, 50], seeds: 1000 }
algorithms: [greedy-fullest, first-color, three-pass, first-fit-decreasing]
slurm: { partition: short, time: '0:05:00', memory: 1G }
YAML
submit() { infostation run study.yaml --out cluster --slurm; }
expect() { grep -- "$2" <<<"$1" || { echo "expected '$2' in: $1" >&2 && exit 1; }; }

first=$(submit)
expect "$first" 'shards 1-4 of 4'
array=$(awk '{ print $3 }' <<<"$first")
await '[ -s "cluster/slurm/${array}_3.log" ]'
expect "$(scancel --signal=KILL --full "${array}_3" && echo killed)" killed
await '[ -z "$(squeue --noheader)" ]'
expect "$(cat cluster/slurm/report-*.log)" 'the report is partial'

expect "$(submit)" 'shards 3 of 4'
expect "$(submit)" 'nothing to submit'
await '[ -z "$(squeue --noheader)" ]'

infostation run study.yaml --out local >/dev/null 2>&1
diff <(cut -d, -f1-6 cluster/results.csv) <(cut -d, -f1-6 local/results.csv)
echo "Slurm and a local run agree on all $(($(wc -l <cluster/results.csv) - 1)) results."
