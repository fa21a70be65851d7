#!/bin/bash
# Runs a job array on a real single-node Slurm, and compares its table with that of a plain run.
# Usage: tests/slurm/run.sh PROGRAM. It needs Debian's slurm-wlm, munge and iproute2, and root.
set -euo pipefail

fail() {
  echo "error: $*" >&2
  exit 1
}

program=$(realpath -e -- "${1:?give the path of the codebounds program}")
PATH=$PATH:/usr/sbin:/sbin
for tool in slurmctld slurmd sbatch munged ip unshare; do
  command -v "$tool" > /dev/null || fail "$tool is missing; run: apt-get install slurm-wlm munge iproute2"
done

# Slurm listens on every interface, so it gets a network of its own with loopback alone. That also frees its ports.
# In a process namespace of its own, no daemon or task can outlive this script.
if [ $$ != 1 ]; then
  isolate=(unshare --net --uts --pid --fork --kill-child --mount-proc)
  "${isolate[@]}" true || fail "Slurm cannot start here: it needs namespaces, so run this as root"
  work=$(mktemp -d)
  trap 'rm -rf -- "$work"' EXIT
  timeout --foreground --signal=KILL 300 "${isolate[@]}" bash "$0" "$program" "$work"
  exit
fi

work=${2:?the folder to work in is missing}
cd "$work"
trap '[ $? = 0 ] || tail -n 20 "$work"/*.log "$work"/slurm-*.out >&2' EXIT
ip link set lo up
# With no address but 127.0.0.1, the C library takes IPv4 to be absent and resolves no name.
ip address add 127.0.0.2/8 dev lo
hostname localhost

(umask 077 && head -c 128 /dev/urandom > munge.key)
munged --force --key-file="$work/munge.key" --socket="$work/munge.socket" --pid-file="$work/munge.pid" \
  --log-file="$work/munge.log" --seed-file="$work/munge.seed" 2> munge-start.log

mkdir state spool
export SLURM_CONF=$work/slurm.conf
cat > "$SLURM_CONF" << END
ClusterName=codebounds
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=1000
PartitionName=main Nodes=localhost Default=YES State=UP
END
slurmctld -D > slurmctld.log 2>&1 &
slurmd -D -N localhost > slurmd.log 2>&1 &

is_idle() { [ "$(sinfo --noheader --format=%t 2> /dev/null)" = idle ]; }
for _ in $(seq 60); do
  is_idle && break
  sleep 0.5
done
is_idle || fail "Slurm cannot start here: its node did not come up"

name="=a <b> & ]]> 'c' \"d\" \$HOME \`e\` #f \\ %j_"
problems=('A3(6..9,3..5)' 'A(12,4)')
"$program" slurm "${problems[@]}" --out "$name" --tasks 3 --job-name "$name" --mail-user "$name@example.org" \
  --partition main --time 5:00 --mem 200M > array.sh
job=$(sbatch --parsable --wait array.sh) || fail "the array failed"

report=$(scontrol show job "$job")
[ "$(grep -c 'JobState=COMPLETED' <<< "$report")" = 3 ] || fail "not all three tasks completed: $report"
grep -qF "JobName=$name" <<< "$report" || fail "Slurm read another job name: $report"
grep -qF "MailUser=$name@example.org " <<< "$report" || fail "Slurm read another address: $report"

"$program" bound "${problems[@]}" --out plain --jobs 1 > plain.txt
table() { (cd "./$1" && "$program" check .); }
table "$name" > array.table
table plain > plain.table
diff plain.table array.table || fail "the array's table differs from the plain run's"
cells=$(wc -l < plain.txt)
[ "$(cat slurm-*.out | grep -c '<=')" = "$cells" ] || fail "the tasks did not prove each cell once"
echo "$(sinfo --version): 3 tasks proved $cells cells, the same as a plain run"
