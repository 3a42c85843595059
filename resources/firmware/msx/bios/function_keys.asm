; The function keys' strings, and the row that shows them.

FUNCTION_KEYS:          equ     10
KEYS_SHOWN:             equ     5
KEY_STRING_SIZE:        equ     16

inifnk:
        push    af
        ld      hl,first_key_strings
        ld      de,FNKSTR
        ld      c,FUNCTION_KEYS
.key:
        ld      b,KEY_STRING_SIZE
.character:
        ld      a,(hl)
        ld      (de),a
        inc     de
        or      a
        jr      z,.padding
        inc     hl
.padding:
        djnz    .character
        inc     hl
        dec     c
        jr      nz,.key
        pop     af
        ret

first_key_strings:
        db      "color ", 0
        db      "auto ", 0
        db      "goto ", 0
        db      "list ", 0
        db      "run", CARRIAGE_RETURN, 0
        db      "color 15,4,", '0' + FIRST_BORDER, CARRIAGE_RETURN, 0
        if      GENERATION == TURBO_R
        db      "load", '"', 0
        else
        db      "cload", '"', 0
        endif
        db      "cont", CARRIAGE_RETURN, 0
        db      "list.", CARRIAGE_RETURN, CURSOR_UP, CURSOR_UP, 0
        db      FORM_FEED, "run", CARRIAGE_RETURN, 0

erafnk:
        call    H_ERAF
        xor     a
        ld      (CNSDFG),a
        call    test_text_mode
        ret     nc
        push    hl
        ld      hl,(CRTCNT)
        call    clear_row
        pop     hl
        ret

; Redraws the row if Shift has gone down or up. Changes: AF
follow_shift:
        ld      a,(FNKSWI)
        push    hl
        ld      hl,NEWKEY + MODIFIER_ROW
        xor     (hl)
        pop     hl
        and     1 << SHIFT_BIT
        ret     z
        push    de
        push    bc
        call    fnksb
        pop     bc
        pop     de
        ret

fnksb:
        ld      a,(CNSDFG)
        or      a
        ret     z
dspfnk:
        call    H_DSPF
        ld      a,0FFh
        ld      (CNSDFG),a
        call    test_text_mode
        ret     nc
        push    hl
        ld      hl,(CRTCNT)
        ld      a,(CSRY)
        cp      l
        ld      a,LINE_FEED
        call    z,chput
        call    clear_row
        ld      de,FNKSTR
        ld      a,(NEWKEY + MODIFIER_ROW)
        and     1 << SHIFT_BIT
        ld      (FNKSWI),a
        jr      nz,.measure
        ld      de,FNKSTR + KEYS_SHOWN * KEY_STRING_SIZE
.measure:
        ld      a,(LINLEN)
        inc     a
        ld      c,-1                    ; columns for a key and the space after it
.divide:
        inc     c
        sub     KEYS_SHOWN
        jr      nc,.divide
        ld      a,c
        cp      2
        jr      c,.done
        ld      b,KEYS_SHOWN
.key:
        call    draw_key_string
        ld      a,h
        add     a,c
        ld      h,a
        ex      de,hl
        ld      a,KEY_STRING_SIZE
        call    add_hl_a
        ex      de,hl
        djnz    .key
.done:
        pop     hl
        ret

; Draws at HL up to C - 1 characters of the string DE, with control codes as spaces. Changes: AF
draw_key_string:
        push    hl
        push    de
        push    bc
        dec     c
        push    hl
        call    cell_address
        call    setwrt
        pop     hl
.next:
        ld      a,(de)
        inc     de
        or      a
        jr      z,.done
        call    cnvchr
        jr      nc,.next
        jr      nz,.draw
        cp      ' '
        jr      nc,.draw
        ld      a,' '
.draw:
        call    .write
        inc     h
        dec     c
        jr      nz,.next
.done:
        jp      restore_pairs
.write:
        kanji   KANJI_WRITE_CELL
        out     (VDP_DATA),a
        ret
