#!/usr/bin/env bash
# Runs the job array of docs/running.md on a real one-node Slurm, cancels it midway, submits it again, and checks that the
# shards' analysis is that of one plain run. The cluster lives in a temporary folder and in a network namespace that has
# only loopback. Needs root and Debian's slurm-wlm. Usage: slurm-shards.sh [path of oagen]
set -euo pipefail
oagen=$(readlink -f "${1:-$(command -v oagen)}")
if [ -z "${OAGEN_OWN_NETWORK:-}" ]; then
  OAGEN_OWN_NETWORK=1 exec unshare --net --uts "$BASH" "$0" "$oagen"
fi

manual=$(cd "$(dirname "$0")/.." && pwd)/docs/running.md
hostname localhost
ip link set lo up
ip address add 127.0.0.2/8 dev lo # With only 127.0.0.1, getaddrinfo takes IPv4 for absent.
work=$(mktemp -d)
daemons=()
stop() {
  scancel --user root 2> /dev/null || true
  kill "${daemons[@]}" 2> /dev/null || true
  wait
  rm -rf "$work"
}
export SLURM_CONF=$work/slurm.conf PATH=$work/bin:$PATH
trap stop EXIT
cd "$work"
mkdir bin state spool
ln -s "$oagen" bin/oagen

cat > slurm.conf << END
ClusterName=oagen
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
MailProg=/bin/true
NodeName=localhost NodeAddr=127.0.0.1 CPUs=4
PartitionName=all Nodes=localhost Default=YES State=UP
END

# Waits up to two minutes for a command to succeed.
await() {
  for _ in $(seq 240); do
    if "$@" 2> /dev/null; then return; fi
    sleep 0.5
  done
  tail ./*.log >&2
  echo "Gave up waiting for: $*" >&2
  exit 1
}
is_idle() { [ "$(sinfo --noheader --format %T)" = idle ] && [ -z "$(squeue --noheader)" ]; }
has_started() { [ "$(wc -l < started)" -ge 12 ]; }

mungekey --create --keyfile munge.key
munged --foreground --force --key-file munge.key --socket "$work/munge.socket" --pid-file munge.pid \
  --seed-file munge.seed 2> munge.log &
daemons+=($!)
await test -S munge.socket
slurmctld -D 2> slurmctld.log &
daemons+=($!)
slurmd -D 2> slurmd.log &
daemons+=($!)
await is_idle

cat > simulate << 'END'
#!/usr/bin/env bash
echo "$*" >> started
sleep "${PAUSE:-0}"
awk -v width="$1" -v load="$2" 'BEGIN { printf "%.12g\n", load / width ^ 4 }'
END
chmod +x simulate
oagen sample -n 32 --input "Width=uniform(3.9,4.1)" --input "Load=normal(500,100)" --replicates 4 -o points.csv
sed -n '/^#!\/bin\/bash/,/^```/p' "$manual" | sed '$d' > shards.sbatch

PAUSE=1 sbatch shards.sbatch
await has_started
scancel --user root
await is_idle
echo "Cancelled with $(cat part*.csv | grep -c ',ok$') of 128 results."
sbatch --wait shards.sbatch
echo "$(wc -l < started) runs were started in all."

oagen run points.csv --response Sag -o whole.csv -- ./simulate {Width} {Load}
diff <(oagen analyze whole.csv) <(oagen analyze part*.csv)
echo "The shards give the analysis of one plain run."
