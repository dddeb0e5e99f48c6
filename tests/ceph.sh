#!/usr/bin/env bash
# Tries plans on a real Ceph, which runs in memory and on loopback only. CEPH_PORT is the monitor's port.
set -euo pipefail
# shellcheck source=scripts/toolchain.sh
source "$(dirname "$0")/../scripts/toolchain.sh"

for tool in ceph ceph-mon ceph-mgr ceph-osd osdmaptool; do
  have "$tool" || install_packages "Ceph is needed: its monitor, manager, OSD and tools" ceph-base ceph-mon ceph-mgr ceph-osd
done
if [ -z "${REPLICAFLOW:-}" ]; then
  need_rust
  cargo build --locked -p replicaflow
  REPLICAFLOW="${CARGO_TARGET_DIR:-target}/debug/replicaflow"
fi

work=$(mktemp -d "${TMPDIR:-/tmp}/replicaflow.XXXXXX")
export CEPH_CONF="$work/ceph.conf"
daemons=()
osd_processes=()

clean_up() {
  # Nothing that they hold is worth an orderly end.
  if [ ${#daemons[@]} -gt 0 ]; then kill -KILL "${daemons[@]}" || true; fi
  wait
  rm -rf "$work"
} 2>/dev/null
trap clean_up EXIT

# Python comes with Ceph.
judge() { python3 tests/ceph_judge.py "$@"; }
new_uuid() { python3 -c 'import uuid; print(uuid.uuid4())'; }

launch() {
  "$@" --foreground >>"$work/daemons.log" 2>&1 &
  daemons+=($!)
}

# Runs the lines of a script through one client, which takes half a second to start.
in_one_client() {
  sed -n 's/^ceph //p' | ceph >"$work/client.log" 2>&1
  if grep -E '^(Error|Invalid)' "$work/client.log" >&2; then fail "Ceph refused a command"; fi
}

# eventually WHAT COMMAND...
eventually() {
  local what=$1 deadline=$((SECONDS + 120))
  shift
  until "$@" >"$work/attempt.log" 2>&1; do
    [ $SECONDS -lt $deadline ] || { cat "$work/attempt.log" >&2; fail "gave up waiting until $what"; }
    sleep 1
  done
}

# Twelve OSDs of one weight, two to a host and four to a rack.
start_cluster() {
  local fsid osd uuids=() address="v2:127.0.0.1:${CEPH_PORT:-13300}"
  fsid=$(new_uuid)
  {
    echo "[global]"
    printf '%s\n' "fsid = $fsid" "mon host = $address" "public addr = 127.0.0.1" "cluster addr = 127.0.0.1"
    printf 'auth %s required = none\n' cluster service client
    printf '%s\n' "run dir = $work" "crash dir = $work" "admin socket =" "log to file = false" "mon cluster log to file = false"
    printf "%s data = $work/\$name\n" mon mgr osd
    printf '%s\n' "osd objectstore = memstore" "osd crush update on start = false" "osd class update on start = false"
    printf '%s\n' "osd pool default pg autoscale mode = off" "osd max backfills = 16" "mon data avail crit = 0"
    printf '%s\n' "mgr initial modules = status" "mgr stats period = 1" "mgr tick period = 1"
    printf '%s\n' "paxos propose interval = 0.02" "paxos min wait = 0.01" "client_mount_timeout = 30"
  } >"$CEPH_CONF"
  monmaptool "$work/monmap" --create --fsid "$fsid" --addv one "[$address]" >/dev/null
  ceph-mon --id one --mkfs --monmap "$work/monmap"
  launch ceph-mon --id one --public-addr "$address"
  mkdir "$work/mgr.one"
  launch ceph-mgr --id one
  for osd in {0..11}; do uuids+=("$(new_uuid)"); done
  for osd in {0..11}; do
    echo "ceph osd create ${uuids[osd]} $osd"
    echo "ceph osd crush add osd.$osd 1 root=default rack=r$((osd / 4)) host=h$((osd / 2))"
  done | in_one_client
  for osd in {0..11}; do
    mkdir "$work/osd.$osd"
    ceph-osd --id "$osd" --osd-uuid "${uuids[osd]}" --mkfs 2>>"$work/daemons.log"
    launch ceph-osd --id "$osd"
    osd_processes+=($!)
  done
  eventually "the balancer is off" ceph balancer off
  in_one_client <<END
ceph osd set noout
ceph osd set-require-min-compat-client luminous
ceph osd crush rule create-replicated racks default rack
ceph osd erasure-code-profile set chunks k=3 m=2 crush-failure-domain=host
ceph osd pool create copies 64 64 replicated racks
ceph osd pool create coded 32 32 erasure chunks
END
}

# dump NAME: the cluster's own output, as JSON and as text.
dump() {
  mkdir -p "$work/$1"
  ceph pg ls -f json >"$work/$1/pgs.json"
  ceph osd dump -f json >"$work/$1/map.json"
  judge settled "$work/$1" || return
  ceph osd tree >"$work/$1/tree.txt"
  ceph osd crush rule dump >"$work/$1/rules.json"
}

# solve NAME OPTION...
solve() { "$REPLICAFLOW" solve "$work/$1"/* "${@:2}" 2>"$work/notes.log" || { cat "$work/notes.log" >&2; return 1; }; }

has_placement() { dump "$1" && judge placement "$work/$1" "$2"; }

# arrive NAME GOAL: waits until Ceph reports the placement of a result or of an earlier dump.
arrive() { eventually "Ceph reports the placement of $2" has_placement "$1" "$work/$2"; }

say "Starting Ceph"
start_cluster
eventually "all placement groups are active" dump fresh

say "Reading its text as its JSON"
for command in "pg ls" "osd df tree" "osd dump" "osd crush rule dump"; do
  echo "\$ ceph $command"
  # shellcheck disable=SC2086 # It is several words.
  ceph $command
done >"$work/pasted.txt"
# For the README's animation.
mkdir -p target && cp "$work/pasted.txt" target/ceph-output.txt
"$REPLICAFLOW" convert "$work/fresh"/* >"$work/from-json"
"$REPLICAFLOW" convert "$work/pasted.txt" | diff "$work/from-json" -

say "Comparing with ok-to-stop"
for osds in 0 7 "0 1" "0 2" "3 4" "5 11" "8 9 10 11" "1 6 10" "2 3 6 7"; do
  # shellcheck disable=SC2086 # It is several words.
  if ceph osd ok-to-stop $osds -f json >"$work/verdict" 2>&1; then verdict=ok; else verdict=refused; fi
  # A lost placement group makes the exit code 1.
  solve fresh --algorithm leaders --down "osd.${osds// /,osd.}" --json >"$work/stopped.json" 2>/dev/null || true
  judge stop "$osds" "$verdict" "$work/verdict" "$work/stopped.json"
done

say "Comparing with osdmaptool"
solve fresh --json >"$work/even.json"
ceph osd getmap -o "$work/osdmap" 2>/dev/null
osdmaptool "$work/osdmap" --upmap "$work/theirs.sh" --upmap-deviation 1 --upmap-max 10000 >/dev/null 2>&1
judge rival "$work/fresh" "$work/even.json" "$work/theirs.sh"

say "Evening it out, by the script as it is"
solve fresh --plan ceph >"$work/plan.sh"
sh -e "$work/plan.sh" 2>"$work/client.log" || { cat "$work/client.log" >&2; fail "Ceph refused a command"; }
arrive even even.json

say "Draining a host on top of those entries, wave by wave"
solve even --drain h3 --json >"$work/drained.json"
waves=$(judge waves "$work/drained.json")
for wave in $(seq "$waves"); do solve even --drain h3 --plan ceph --wave "$wave"; done | in_one_client
arrive drained drained.json

say "Taking both ways back"
for wave in $(seq "$waves" -1 1); do solve even --drain h3 --plan ceph --wave "$wave" --back; done | in_one_client
arrive undrained even
solve fresh --plan ceph --back | in_one_client
arrive uneven fresh

say "Repairing round an OSD that has died"
{ kill -KILL "${osd_processes[5]}" && wait "${osd_processes[5]}"; } 2>/dev/null || true
for index in "${!daemons[@]}"; do [ "${daemons[index]}" != "${osd_processes[5]}" ] || unset "daemons[index]"; done
ceph osd down 5 2>/dev/null
eventually "the placement groups have noticed" dump degraded
solve degraded --balance repair --json >"$work/repaired.json"
solve degraded --balance repair --plan ceph | in_one_client
arrive repaired repaired.json
