#!/usr/bin/env bash
# Bash completion. Commands and options are read from kumiki's own help, so they stay in step.

_kumiki() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}
    local program=${COMP_WORDS[0]} command=("${COMP_WORDS[1]}") choices=''

    [ "$word" = = ] && word=''
    [ "$before" = = ] && before=${COMP_WORDS[COMP_CWORD - 2]}
    case ${command[0]} in bas | disk) [ "$COMP_CWORD" -gt 2 ] && command+=("${COMP_WORDS[2]}") ;; esac

    if [ "$COMP_CWORD" = 1 ]; then
        choices=$("$program" --help | sed -n '/^Commands:/,$s/^  \([a-z]*\) .*/\1/p')
        compopt -o filenames 2>/dev/null
        mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word"; compgen -f -- "$word")
        return
    fi
    # Anything else would be a file, and asking it for help would open the window.
    "$program" --help | grep -q -F "  ${command[0]} " || return

    case $before in
    --machine) choices='msx1 msx2 msx2plus turbor vic1001 vic20' ;;
    --region) choices='intl jp' ;;
    --firmware) choices='builtin cbios' ;;
    --mapper) choices='plain ascii8 ascii16 konami konami-scc neo8 neo16 fmpac ascii8-sram
        ascii8-sram32 ascii16-sram ascii16-sram8 konami-sram' ;;
    --dialect) choices='kumiki sjasmplus sjasm glass tniasm asmsx pasmo z80asm compass m80 nestor80 r800' ;;
    --extensions) choices='fmpac scc msx-audio zeroed-ram unexpanded 3k 8k 16k 24k 32k' ;;
    --dos) choices='1 2' ;;
    --cpu) choices='z80 r800 6502' ;;
    --format) [ "${command[0]}" = export ] && choices='rom dsk cas wav' || choices='raw rom bin com cas prg' ;;
    --baud) choices='1200 2400' ;;
    bas | disk) choices=$("$program" "$before" --help | sed -n "s/^  kumiki $before \([a-z]*\).*/\1/p") ;;
    new) [ "$COMP_CWORD" = 2 ] && choices=$("$program" new --help | sed -n '/one of:/,/^$/s/^  \([^ ]*\).*/\1/p') ;;
    esac
    [[ $word == -* ]] && choices=$("$program" "${command[@]}" --help | grep -o -e ' --[a-z-]*')
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _kumiki kumiki
