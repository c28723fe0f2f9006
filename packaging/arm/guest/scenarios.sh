# shellcheck shell=bash disable=SC2154 # bench.sh sets the variables.
# What the trial asserts. Every fact about the heater comes from the board's module.
off_within_ms=5000
watch_seconds=6

checks() {
  local each status before_ms
  for each in pwm relay; do
    use_rig "$each"
    look
    before_ms=${board[now_ms]}
    as_pi check "$rig"
    status=$?
    look
    expect "status == 0 && board[last_on_ms] < before_ms" \
      "check of the $switch rig: status $status in $(seconds $((board[now_ms] - before_ms))), $(heat_since "$before_ms")"
  done
}

heat_since() {
  if ((board[last_on_ms] < $1)); then echo "no heat"; else echo "HEATED"; fi
}

measures() {
  local result status verdict found_uw_mk error_ppm
  use_rig "$1"
  result=$(as_pi run "$rig" --json --no-dashboard)
  status=$?
  read -r verdict found_uw_mk < <(jq -r '"\(.verdict) \(.lambda_mid_w_mk * 1e6 | round)"' <<<"$result")
  [[ $status == 0 && $verdict == ok ]] || give_up "the run ended with status $status and verdict ${verdict:-none}"
  look
  error_ppm=$((found_uw_mk * 1000 / board[conductivity_mw_mk] - 1000000))
  expect "${error_ppm#-} <= 30000" "$(printf "λ = %.4f W/(m·K), %+.2f %% from the slab's (limit 3 %%)" \
    "${found_uw_mk}e-6" "${error_ppm}e-4")"
  expect_pwm_at_zero
}

expect_pwm_at_zero() {
  [ "$switch" = pwm ] || return 0
  look
  expect "board[pwm_enabled] == 1 && board[pwm_duty_ns] == 0" \
    "the channel is left with enable = ${board[pwm_enabled]} and duty = ${board[pwm_duty_ns]} ns"
}

# expect_off_after EVENT COMMAND...: the time is that of the heater's last moment on, read once
# nothing is left that could switch it on again.
expect_off_after() {
  local event_ms on_ms
  within 3 heater_is_on || give_up "the heater was already off before $1"
  event_ms=${board[now_ms]}
  "${@:2}" || give_up "$1 failed with status $?"
  sleep "$watch_seconds"
  heater_is_on && give_up "the heater is STILL ON $(seconds $((board[now_ms] - event_ms))) after $1"
  end_every_process
  look
  on_ms=$((board[last_on_ms] - event_ms))
  expect "$on_ms <= $off_within_ms" "off $(seconds "$on_ms") after $1 (limit 5 s)"
  expect_pwm_at_zero
}

# service_ends pwm|relay SIGKILL|SIGSTOP|stop|kill-all [full]
service_ends() {
  use_rig "$1"
  heat_under_systemd
  [ -z "${3:-}" ] || fill_temporary_folders
  case $2 in
    stop) expect_off_after "systemctl stop" systemctl stop lambdarig ;;
    kill-all) expect_off_after "SIGKILL to run and guard" kill_run_and_guard ;;
    *) expect_off_after "$2" kill -s "$2" "$controller" ;;
  esac
}

# shell_run_is_killed pwm|relay [full]
shell_run_is_killed() {
  use_rig "$1"
  heat_from_a_shell
  [ -z "${2:-}" ] || fill_temporary_folders
  expect_off_after SIGKILL kill -s SIGKILL "$controller"
}

# Its first assertion is the trial's control: the board does not switch off by itself.
switches_off_on_a_full_disk() {
  use_rig "$1"
  heat_from_a_shell
  within 3 heater_is_on
  kill_run_and_guard
  sleep "$watch_seconds"
  heater_is_on || give_up "the heater went off with no run and no guard, so the trial proves nothing"
  expect 1 "still on $watch_seconds s after SIGKILL to run and guard, as a Pi would be"
  fill /tmp /var/tmp /home/pi
  expect_off_after "lambdarig off" as_pi off "$rig"
}

# The user pi meets the service's run. With no meter a PWM run never corrects its duty, so any
# change of the channel is the intruder's.
meets_another_users_run() {
  local command said status changes
  use_rig "$1" unmetered
  heat_under_systemd
  for command in check 'run --no-dashboard'; do
    look
    changes=${board[pwm_changes]}
    # shellcheck disable=SC2086 # The command has options.
    said=$(as_pi $command "$rig" 2>&1)
    status=$?
    echo "$said"
    [[ $said == *'heater on GPIO '??' is in use'* ]] || give_up "${command%% *} did not find the heater in use"
    # A run that had tripped would be off by now.
    sleep 3
    within 3 heater_is_on
    changes=$((board[pwm_changes] - changes))
    expect "status != 0 && changes == 0 && board[level_ppm] > 0" \
      "a second ${command%% *}: status $status, and the first still heats at $((board[level_ppm] / 10000)) %"
  done
  expect_off_after "another user's off" as_pi off "$rig"
}
