# bash completion for lockstep. Commands, flags and values are read from --help, so they stay in step.
_lockstep() {
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} choices help
  if [ "$COMP_CWORD" -eq 1 ]; then
    choices="$("${COMP_WORDS[0]}" --help 2>/dev/null | sed -n '/^Subcommands:/,/^$/s/^  \([a-z0-9]*\) .*/\1/p') --help --version"
  else
    help=$("${COMP_WORDS[0]}" "${COMP_WORDS[1]}" --help 2>/dev/null)
    if [[ $word == -* ]]; then
      choices=$(grep -- '^  -' <<<"$help" | cut -d ' ' -f 3 | tr ',' ' ')
    elif [[ $before == --* ]]; then
      choices=$(grep -F -- "  $before " <<<"$help" | cut -d ' ' -f 4 | grep -x '[a-z]*|[a-z|]*' | tr '|' ' ')
    fi
  fi
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _lockstep lockstep
