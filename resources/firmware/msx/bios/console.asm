; The text console: printing, control codes, escape sequences, scrolling and the cursor.
; Throughout, a place on the screen is column H and row L, as they lie in CSRY and CSRX.

CURSOR_CHARACTER:       equ     255     ; its pattern is redrawn for each place
LINWRK_SIZE:            equ     40

; Values of ESCCNT: what the next character is.
ESCAPE_RESET:           equ     1       ; the argument of ESC x
ESCAPE_SET:             equ     2       ; the argument of ESC y
ESCAPE_COLUMN:          equ     3
ESCAPE_ROW:             equ     4
ESCAPE_COMMAND:         equ     0FFh
COORDINATE_OFFSET:      equ     1Fh

chput:
        push_registers
        call    H_CHPU
        call    prepare_console
        jr      nc,restore_registers
        call    hide_cursor
        pop     af
        push    af
        call    interpret
        call    show_cursor
        ld      a,(CSRX)
        dec     a
        ld      (TTYPOS),a
restore_registers:
        pop     af
restore_pairs:
        pop     bc
        pop     de
        pop     hl
        ret

posit:
        ld      a,ESCAPE
        rst     OUTDO
        ld      a,'Y'
        rst     OUTDO
        ld      a,l
        add     a,COORDINATE_OFFSET
        rst     OUTDO
        ld      a,h
        add     a,COORDINATE_OFFSET
        rst     OUTDO
        ret

interpret:
        call    cnvchr
        ret     nc
        ld      c,a
        jr      nz,print_glyph
        ld      hl,ESCCNT
        ld      a,(hl)
        or      a
        jr      nz,continue_escape
        ld      a,c
        cp      DELETE
        jp      z,rub_out
        ld      hl,control_codes
        cp      ' '
        jr      c,run_action
        if      GENERATION >= MSX2_PLUS
        jp      print_character
        endif
; Prints the glyph C.
print_glyph:
        ld      hl,(CSRY)
        ld      a,c
        call    write_cell
        call    step_right
        ret     nz
        call    join_row
        call    carriage_return
line_feed:
        call    move_down
        ret     nz
scroll_up:
        ld      l,1
        jp      delete_row

; In: A = ESCCNT, HL = its address, C = character
continue_escape:
        ld      (hl),0
        ld      b,a
        inc     a
        ld      a,c
        jr      nz,.argument
        ld      hl,escape_commands
        jr      run_action
.argument:
        dec     b
        ld      d,b                     ; 0 for ESC x, 1 for ESC y
        jr      z,.switch
        dec     b
        jr      z,.switch
        sub     COORDINATE_OFFSET + 1
        ld      c,a
        djnz    .row
        ld      a,(LINLEN)
        ld      hl,CSRX
        jr      .limit
.row:
        ld      (hl),ESCAPE_COLUMN
        call    bottom_row
        ld      hl,CSRY
.limit:
        ld      (hl),a
        dec     a
        cp      c
        ret     c
        inc     c
        ld      (hl),c
        ret
.switch:
        ld      hl,CSTYLE
        cp      '4'
        jr      z,.store
        ld      hl,CSRSW
        cp      '5'
        ret     nz
.store:
        ld      (hl),d
        ret

; Runs the routine, if any, that the table HL has for character A, giving it the cursor in HL.
run_action:
        call    find_action
        ret     nc
run_at_cursor:
        push    de
        ld      hl,(CSRY)
        ret

; Looks for A in a table at HL of characters and routines. Out: carry and DE if found
find_action:
        ld      e,(hl)
        inc     e
        dec     e
        jr      z,.missing
        cp      e
        inc     hl
        ld      e,(hl)
        inc     hl
        ld      d,(hl)
        inc     hl
        jr      nz,find_action
        scf
        ret
.missing:
        or      a
        ret

        macro   action character, routine
        db      character
        dw      routine
        endm

control_codes:
        action  BELL, beep
        action  BACKSPACE, move_left
        action  TAB, tabulate
        action  LINE_FEED, line_feed
        action  HOME, move_home
        action  FORM_FEED, clear_text
        action  CARRIAGE_RETURN, carriage_return
        action  ESCAPE, expect_command
        action  CURSOR_RIGHT, move_right
        action  CURSOR_LEFT, move_left
        action  CURSOR_UP, move_up
        action  CURSOR_DOWN, move_down
        db      0

escape_commands:
        action  'Y', expect_row
        action  'j', clear_text
        action  'E', clear_text
        action  'K', clear_to_row_end
        action  'J', clear_to_screen_end
        action  'l', clear_row
        action  'L', insert_cursor_row
        action  'M', delete_cursor_row
        action  'A', move_up
        action  'B', move_down
        action  'C', step_right
        action  'D', step_left
        action  'H', move_home
        action  'x', expect_reset
        action  'y', expect_set
        db      0

expect_command:
        ld      a,ESCAPE_COMMAND
        jr      expect
expect_row:
        ld      a,ESCAPE_ROW
        jr      expect
expect_reset:
        ld      a,ESCAPE_RESET
        jr      expect
expect_set:
        ld      a,ESCAPE_SET
expect:
        ld      (ESCCNT),a
        ret

; --- Moving. Each takes the cursor in HL, and returns Z if it could not move ---

step_right:
        ld      a,(LINLEN)
        cp      h
        ret     z
        inc     h
        jr      store_cursor

step_left:
        dec     h
        ret     z
        jr      store_cursor

move_right:
        call    step_right
        ret     nz
        ld      h,1
move_down:
        call    bottom_row
        cp      l
        ret     z
        inc     l
        jr      nc,store_cursor
        ld      l,a                     ; it was among the function keys
        ld      (CSRY),hl
        xor     a
        ret

move_left:
        call    step_left
        ret     nz
        ld      a,(LINLEN)
        ld      h,a
move_up:
        dec     l
        ret     z
        jr      store_cursor

move_home:
        ld      l,1
carriage_return:
        ld      h,1
store_cursor:
        ld      (CSRY),hl
        or      1
        ret

tabulate:
        ld      c,' '
        call    print_glyph
        ld      a,(CSRX)
        and     7
        dec     a
        jr      nz,tabulate
        ret

; Out: A = the last row that is not for the function keys
bottom_row:
        ld      a,(CNSDFG)
        add     a,0FFh
        ld      a,(CRTCNT)
        sbc     a,0
        ret

; --- Erasing and scrolling ---

rub_out:
        ld      hl,(CSRY)
        call    move_left
        ret     z
        ld      a,' '
; Puts character A at HL. Changes: nothing
write_cell:
        kanji   KANJI_WRITE_CELL
        push    hl
        push    af
        call    cell_address
        pop     af
        call    wrtvrm
        pop     hl
        ret

; Out: A = the character at HL
read_cell:
        kanji   KANJI_READ_CELL
        push    hl
        call    cell_address
        call    rdvrm
        pop     hl
        ret

clear_row:
        ld      h,1
; Changes: AF, DE
clear_to_row_end:
        call    end_row
        ld      a,(LINLEN)
        sub     h
        ret     c
        kanji   KANJI_CLEAR_TO_ROW_END
        push    hl
        push    bc
        ld      c,a
        ld      b,0
        inc     bc
        call    cell_address
        ld      a,' '
        call    filvrm
        pop     bc
        pop     hl
        ret

clear_to_screen_end:
        call    clear_to_row_end
        call    bottom_row
        inc     l
        cp      l
        ret     c
        ld      h,1
        jr      clear_to_screen_end

clear_text:
        kanji_then KANJI_CLEAR, .cleared
        call    row_size
        ld      e,a
        ld      d,0
        ld      h,d
        ld      l,d
        ld      b,TEXT_ROWS
.size:
        add     hl,de
        djnz    .size
        ld      b,h
        ld      c,l
        ld      hl,(NAMBAS)
        ld      a,' '
        call    filvrm
.cleared:
        ld      hl,LINTTB
        ld      b,TEXT_ROWS
.end_rows:
        ld      (hl),b
        inc     hl
        djnz    .end_rows
        call    move_home
        jp      fnksb

delete_cursor_row:
        call    carriage_return
; Removes row L, pulling up those below.
delete_row:
        ld      a,(FSTPOS)
        cp      l
        jr      c,.next
        dec     a
        ld      (FSTPOS),a              ; the prompt of INLIN moves too
.next:
        call    bottom_row
        cp      l
        jr      z,clear_row
        jr      c,clear_row
        ld      c,l
        inc     l
        ld      b,l
        call    copy_row
        jr      .next

insert_cursor_row:
        call    carriage_return
; Opens a blank row L, pushing down those below.
insert_row:
        call    bottom_row
        ld      c,a
.next:
        ld      a,l
        cp      c
        jr      nc,clear_row
        ld      b,c
        dec     b
        call    copy_row
        dec     c
        jr      .next

; Copies row B to row C, with its entry in LINTTB. Changes: AF, DE
copy_row:
        push    hl
        ld      l,b
        call    row_link
        ld      h,a
        ld      l,c
        call    row_link
        ld      a,h
        ld      (de),a
        kanji_then KANJI_COPY_ROW, .done
        ld      h,1
.piece:
        ld      a,(LINLEN)
        sub     h
        jr      c,.done
        inc     a
        cp      LINWRK_SIZE
        jr      c,.copy
        ld      a,LINWRK_SIZE
.copy:
        push    bc
        push    hl
        ld      l,c
        push    hl
        ld      l,b
        ld      d,a
        ld      c,VDP_DATA
        call    cell_address
        call    setrd
        ld      hl,LINWRK
        ld      b,d
.read:
        ini
        jr      nz,.read
        pop     hl
        call    cell_address
        call    setwrt
        ld      hl,LINWRK
        ld      b,d
.write:
        outi
        jr      nz,.write
        if      GENERATION == MSX1
        ld      b,d                     ; its makers' ROM takes longer over each character
        srl     b
        inc     b
        call    delay
        endif
        pop     hl
        pop     bc
        ld      a,h
        add     a,LINWRK_SIZE
        ld      h,a
        jr      nc,.piece
.done:
        pop     hl
        ret

; Out: DE = row L's entry in LINTTB, A = its value, Z if the row runs on into the next
row_link:
        ex      de,hl
        push    de
        ld      a,e
        ld      hl,LINTTB - 1
        call    add_hl_a
        ld      a,(hl)
        pop     de
        ex      de,hl
        or      a
        ret

; Marks row L as running on, or as the end of its line. Changes: AF, DE
join_row:
        call    row_link
        xor     a
        ld      (de),a
        ret

end_row:
        call    row_link
        ld      a,0FFh
        ld      (de),a
        ret

; --- The cursor. With CSRSW set it is always there but while printing; else only in CHGET ---

show_cursor:
        ld      a,(CSRSW)
        or      a
        ret     z
draw_cursor:
        call    H_DSPC
        call    prepare_console
        ret     nc
        kanji   KANJI_DRAW_CURSOR
        ld      hl,(CSRY)
        call    read_cell
        ld      (CURSAV),a
        ld      l,a
        ld      h,0
        add     hl,hl
        add     hl,hl
        add     hl,hl
        ld      de,(CGPBAS)
        push    de
        add     hl,de
        ld      de,LINWRK
        ld      bc,8
        call    ldirmv
        ld      a,(CSTYLE)
        or      a
        ld      b,8
        jr      z,.invert
        ld      b,3
.invert:
        dec     de
        ld      a,(de)
        cpl
        ld      (de),a
        djnz    .invert
        pop     de
        ld      hl,CURSOR_CHARACTER * 8
        add     hl,de
        ex      de,hl
        ld      hl,LINWRK
        ld      c,8
        call    ldirvm
        ld      a,CURSOR_CHARACTER
        jr      write_at_cursor

hide_cursor:
        ld      a,(CSRSW)
        or      a
        ret     z
erase_cursor:
        call    H_ERAC
        kanji   KANJI_ERASE_CURSOR
        call    test_text_mode
        ret     nc
        ld      a,(CURSAV)
write_at_cursor:
        ld      hl,(CSRY)
        jp      write_cell
