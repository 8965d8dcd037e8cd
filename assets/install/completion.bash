# shellcheck shell=bash
# Bash completion for mandelscope. Commands, options, choices, formulas and palettes all come from --help.

# What the help calls the value of an option: empty for a switch, and a|b|c for choices.
_mandelscope_value() {
    sed -nE "s/^  (-o, )?$2 ([^ ]+).*/\2/p" <<<"$1"
}

_mandelscope() {
    local program=${1/#\~/$HOME} word=$2 previous=$3 help commands value words='' command=()
    # Bash splits --name=value at the sign.
    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
    [[ $word == = ]] && word=''
    [[ $previous == -o ]] && previous=--output
    ((COMP_CWORD > 1)) && [[ ${COMP_WORDS[1]} =~ ^[a-z]+$ ]] && command=("${COMP_WORDS[1]}")
    help=$("$program" "${command[@]}" --help 2>/dev/null) || return
    [[ $previous =~ ^--[a-z-]+$ ]] && value=$(_mandelscope_value "$help" "$previous")

    if [[ $previous == --palette ]]; then
        words=$(sed -n '/^Palettes:/{n;p}' <<<"$help")
    elif [[ $previous == --formula ]]; then
        words=$(sed -n '/^Formulas:/,/^$/{/^ /p}' <<<"$help")
    elif [[ -n ${value-} ]]; then
        words=$(tr '|' '\n' <<<"$value" | grep -E '^[a-z0-9]')
    elif [[ $word == -* ]]; then
        words=$(sed -nE 's/^  (-o, )?(--[a-z-]+).*/\2/p' <<<"$help")
    elif ((COMP_CWORD == 1)); then
        commands=$(sed -n '/^Commands/,/^$/p' <<<"$help")
        words=$(sed -nE 's/^  ([a-z]+) .*/\1/p' <<<"$commands")
    fi
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}

# Where nothing matches, bash offers file names.
complete -o default -F _mandelscope mandelscope
