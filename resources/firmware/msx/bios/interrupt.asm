; The interrupt handler, and the flags of BASIC's traps.

; Interrupts between scans of the keyboard, and scans before and between the repeats of a key.
        if      GENERATION == MSX1
SCAN_PERIOD:            equ     3
FIRST_REPEAT:           equ     13
NEXT_REPEAT:            equ     1
        elseif  GENERATION == MSX2 && !JAPANESE
SCAN_PERIOD:            equ     1
FIRST_REPEAT:           equ     32
NEXT_REPEAT:            equ     2
        else
SCAN_PERIOD:            equ     2
FIRST_REPEAT:           equ     20
NEXT_REPEAT:            equ     1
        endif

; The makers' handler takes 6% of all time, and the speed of BASIC games includes that.
SCAN_PAUSE:             equ     SCAN_PERIOD * 3500 - 3100

; Entries of TRPTBL: a state byte and the address of the handler's line.
TRAP_SIZE:              equ     3
TRAP_STOP:              equ     TRPTBL + 10 * TRAP_SIZE
TRAP_SPRITE:            equ     TRPTBL + 11 * TRAP_SIZE
TRAP_STRIG:             equ     TRPTBL + 12 * TRAP_SIZE
TRAP_INTERVAL:          equ     TRPTBL + 17 * TRAP_SIZE
TRAP_ON_BIT:            equ     0
TRAP_HELD_BIT:          equ     1
TRAP_RAISED_BIT:        equ     2

; Some hooks skip the rest by popping one return address and these registers, so the stack has to
; look just like this when they are called.
keyint:
        push_registers
        swap_registers
        push_registers
        push    iy
        push    ix
        call    H_KEYI
        in      a,(VDP_CONTROL)
        or      a
        jp      p,.done
        call    H_TIMI
        ei
        call    serve_frame
.done:
        pop     ix
        pop     iy
        pop_registers
        swap_registers
        pop_registers
        ei
        ret

nmi:
        call    H_NMI
        retn

; In: A = the VDP's status
serve_frame:
        ld      (STATFL),a
        and     STATUS_COLLISION
        ld      hl,TRAP_SPRITE
        call    nz,raise_trap
        ld      hl,(INTCNT)
        dec     hl
        ld      a,h
        or      l
        jr      nz,.counted
        ld      hl,TRAP_INTERVAL
        call    raise_trap
        ld      hl,(INTVAL)
.counted:
        ld      (INTCNT),hl
        ld      hl,(JIFFY)
        inc     hl
        ld      (JIFFY),hl
        call    serve_voices
        ld      hl,SCNCNT
        dec     (hl)
        ret     nz
        ld      (hl),SCAN_PERIOD
        call    scan_buttons
        call    scan_keyboard
        pause   SCAN_PAUSE
        ret

; Updates TRGFLG, and raises the trap of each fire button that has gone down.
scan_buttons:
        xor     a
        call    read_joystick
        and     30h
        ld      c,a
        ld      a,1
        call    read_joystick
        and     30h
        add     a,a
        add     a,a
        or      c
        ld      e,a
        call    read_cursor_row
        and     1
        or      e
        ld      hl,TRGFLG
        ld      c,(hl)
        ld      (hl),a
        cpl
        and     c
        ret     z
        ld      c,a
        ld      hl,TRAP_STRIG
        ld      de,button_masks
        ld      b,5
.button:
        ld      a,(de)
        and     c
        call    nz,raise_trap
        inc     de
        inc     hl
        inc     hl
        inc     hl
        djnz    .button
        ret

; The bit of TRGFLG for each of STRIG's five buttons.
button_masks:
        db      01h, 10h, 40h, 20h, 80h

; Notes an event for the trap at HL. Changes: AF
raise_trap:
        bit     TRAP_ON_BIT,(hl)
        ret     z
        bit     TRAP_RAISED_BIT,(hl)
        ret     nz
        set     TRAP_RAISED_BIT,(hl)
        bit     TRAP_HELD_BIT,(hl)
        ret     nz
        ld      a,(ONGSBF)
        inc     a
        ld      (ONGSBF),a
        ret

; Out: NZ if a running program traps CTRL-STOP, else A = 0; no carry. Changes: AF, DE
test_stop_trap:
        ld      a,(TRAP_STOP)
        and     1 << TRAP_ON_BIT
        ret     z
        ld      de,(TRAP_STOP + 1)
        ld      a,d
        or      e
        ret     z
; Out: NZ if BASIC is running a program. Changes: AF, DE
test_running:
        ld      de,(CURLIN)
        inc     de
        ld      a,d
        or      e
        ret

ckcntc:
        push    hl
        ld      hl,0
        call    iscntc
        pop     hl
        ret

iscntc:
        ld      a,(BASROM)
        or      a
        ret     nz
        ei
        ld      a,(INTFLG)
        or      a
        ret     z
        push    hl
        push    de
        push    bc
        call    take_stop_key
        cp      CTRL_STOP
        call    nz,pause_until_stop
        cp      CTRL_STOP
        jp      nz,restore_pairs
        call    kilbuf
        call    test_stop_trap
        jr      z,.break
        ld      hl,TRAP_STOP
        di
        call    raise_trap
        ei
        jp      restore_pairs
.break:
        ld      a,(EXPTBL)
        ld      h,BASIC_ADDRESS >> 8
        call    enaslt
        ei
        pop     bc
        pop     de
        pop     hl
        jp      basic_stop

; Out: A = the STOP or CTRL-STOP that ended the pause
pause_until_stop:
        call    begin_waiting
.wait:
        ei
        halt
        call    take_stop_key
        jr      z,.wait
        push    af
        call    end_waiting
        pop     af
        ret

; Out: A = INTFLG, which is cleared; Z if it was 0
take_stop_key:
        ld      hl,INTFLG
        di
        ld      a,(hl)
        ld      (hl),0
        ei
        or      a
        ret
