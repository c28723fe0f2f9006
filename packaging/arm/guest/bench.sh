# shellcheck shell=bash disable=SC2034 # scenarios.sh reads the variables.
# The bench, as the scenarios use it: the board's module, the rig file, the service and the disk.
rig=/etc/lambdarig/rig.toml
module=/sys/module/trial_board/parameters
pwm_chip=/sys/class/pwm/pwmchip0
api=http://127.0.0.1:8080/api
declare -A board

# Copies the module's state into the array "board".
look() {
  local pairs pair
  read -ra pairs <"$module/state"
  for pair in "${pairs[@]}"; do
    board[${pair%=*}]=${pair#*=}
  done
}

seconds() {
  printf '%d.%02d s' $(($1 / 1000)) $(($1 % 1000 / 10))
}

# within SECONDS COMMAND...: whether the command comes to succeed.
within() {
  local deadline=$((SECONDS + $1))
  until "${@:2}"; do
    ((SECONDS < deadline)) || return 1
    sleep 0.25
  done
}

heater_is_on() {
  look
  ((board[level_ppm] > 0))
}

# use_rig pwm|relay [unmetered]. The relay is asked for nearly its full flux, so it seldom opens.
use_rig() {
  local gpio=12 flux=1500
  switch=$1
  [ "$switch" = pwm ] || gpio=22 flux=1900
  {
    cat /trial/bench.toml
    printf '%s\n' "driver = \"$1\"" "gpio = $gpio" "schedule = [[0, 0], [3, $flux], [90, 0]]"
    [ "${2:-}" = unmetered ] || echo 'meter = "ina260"'
  } >"$rig"
}

# Replaces this shell with lambdarig as the user pi would type it, with nothing of systemd's.
become_lambdarig() {
  cd /home/pi || exit
  exec setpriv --reuid=pi --regid=pi --init-groups --reset-env lambdarig "$@" 3>&-
}

as_pi() (
  become_lambdarig "$@"
)

# Sets "token" once the service waits for a start command.
service_is_idle() {
  [[ $(curl -sf "$api/state") =~ \"phase\":\"idle\".*\"start_token\":(\"[^\"]+\") ]] &&
    token=${BASH_REMATCH[1]}
}

press_start() {
  local token
  within 60 service_is_idle &&
    curl -sS --fail-with-body -w '\n' -d "{\"id\": \"trial\", \"command\": \"start\", \"token\": $token}" "$api/command"
}

await_heat() {
  within 60 heater_is_on || give_up "the heater never came on"
  sleep 3
}

# Each of these two starts a run, and sets "controller" to its process once the heater is on.
heat_under_systemd() {
  rm -f /var/lib/lambdarig/runs/.tripped-* # Left by an earlier scenario.
  systemctl start lambdarig || give_up "the service did not start"
  press_start || give_up "the service took no start command"
  controller=$(systemctl show --property=MainPID --value lambdarig)
  await_heat
}

heat_from_a_shell() {
  become_lambdarig run "$rig" --no-dashboard &
  controller=$!
  await_heat
}

# The guard and its shell are a process group. The run is stopped first, or it would switch off.
kill_run_and_guard() {
  kill -s SIGSTOP "$controller" &&
    kill -s SIGKILL -- "-$(pgrep --parent "$controller")" "$controller"
}

# The folders that a process uses for temporary files: those that its options and environment name,
# and those from which it has loaded a library that it unpacked. They are given as it sees them.
temporary_folders_of() {
  {
    printf '%s\n' /tmp /var/tmp
    cat "/proc/$1/cmdline" "/proc/$1/environ" | tr '\0 ' '\n' | sed -n 's|.*tmpdir=/|/|Ip'
    awk '$2 ~ /x/ && $6 ~ /^\// && $6 !~ /^\/(usr|memfd)/ { sub(/[^\/]*$/, "", $6); print $6 }' "/proc/$1/maps"
  } | sort -u | sed "s|^|/proc/$1/root|"
}

# Fills the file system of each folder, and keeps the filler open so that it outlives the folder.
fill() {
  local folder filler descriptor
  for folder; do
    while [ ! -d "$folder" ]; do folder=${folder%/*}; done
    filler=$folder/filler
    exec {descriptor}>"$filler" || give_up "$folder cannot be filled"
    fallocate --length "$(($(stat -f -c '%f * %S' "$folder")))" "$filler" 2>/dev/null
    cat /dev/zero 2>/dev/null 1>&"$descriptor"
    rm "$filler"
    (($(stat -f -c %f "$folder") == 0)) || give_up "$folder is not full"
    echo "Filled $folder."
  done
}

fill_temporary_folders() {
  local process folders
  mapfile -t folders < <(for process in $(pgrep -x java); do temporary_folders_of "$process"; done)
  ((${#folders[@]})) || give_up "no Java is running"
  fill "${folders[@]}"
}

no_java_runs() {
  ! pgrep -x java >/dev/null
}

end_every_process() {
  systemctl stop lambdarig
  within 200 no_java_runs || expect 0 "a Java process outlived the scenario"
}

reset_bench() {
  end_every_process
  systemctl reset-failed
  [ ! -d "$pwm_chip/pwm0" ] || echo 0 >"$pwm_chip/unexport"
  echo 0 >"$module/reset"
}
