# shellcheck shell=bash
# Commands and options are read from --help, so they cannot fall behind the program.
_lightbench() {
    local word=${COMP_WORDS[COMP_CWORD]} words=
    if [[ $word == -* ]]; then
        words=$(lightbench "${COMP_WORDS[@]:1:COMP_CWORD > 1}" --help 2>/dev/null | grep -oE -e '--[a-z-]+')
    elif ((COMP_CWORD == 1)); then
        words=$(lightbench --help | sed -n 's/^  \([a-z]\+\) .*/\1/p')
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}
complete -o default -F _lightbench lightbench
