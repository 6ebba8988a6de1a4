# Bash completion for lcdstation and lcdstation-ui. The program works out what to offer from its own
# tables. What has been typed reaches it as plain text, and is never expanded here.

# PROGRAM TAIL [HELP]
_lcdstation_offer() {
    local otherwise
    COMPREPLY=()
    {
        read -r otherwise
        mapfile -t COMPREPLY
    } < <("$1" --complete "${COMP_LINE:0:COMP_POINT}" "${@:2}" 2>/dev/null)
    case $otherwise in
    files) compopt -o default ;;
    folders) compopt -o dirnames ;;
    esac
}

_lcdstation() {
    local program=${1/#\~\//"$HOME"/}
    if [[ $program == *-ui ]]; then
        # Its help must be in English, whatever language it remembers.
        _lcdstation_offer "${program%-ui}" "$2" \
            "$(LC_ALL=C LANGUAGE='' XDG_CONFIG_HOME=/dev/null "$program" --help 2>/dev/null)"
    else
        _lcdstation_offer "$program" "$2"
    fi
}

complete -F _lcdstation lcdstation lcdstation-ui
