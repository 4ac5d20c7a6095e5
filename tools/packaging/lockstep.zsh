#compdef lockstep
# Commands, flags and values are read from --help, so they stay in step.
local -a choices
if (( CURRENT == 2 )); then
  choices=(${(f)"$($words[1] --help 2>/dev/null | sed -n '/^Subcommands:/,/^$/s/^  \([a-z0-9]*\)  */\1:/p')"})
  _describe command choices
  return
fi
local help="$($words[1] $words[2] --help 2>/dev/null)"
if [[ $PREFIX == -* ]]; then
  choices=($(grep -- '^  -' <<<$help | cut -d ' ' -f 3 | tr ',' ' '))
elif [[ $words[CURRENT-1] == --* ]]; then
  choices=($(grep -F -- "  $words[CURRENT-1] " <<<$help | cut -d ' ' -f 4 | grep -x '[a-z]*|[a-z|]*' | tr '|' ' '))
fi
if (( $#choices )); then compadd -a choices; else _files; fi
