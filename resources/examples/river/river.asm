; River: an endless vertical scroller in SCREEN 5, above a still panel.
;
; Register 23 turns page 0 like a drum of 256 lines, and the VDP's fill command
; paints each new line just before it comes into view. A line interrupt switches
; to page 1 for the panel.

        format rom
        machine msx2
        entry start
        include "msx.inc"

SPLIT_LINE      equ 182
PANEL_Y         equ 256 + SPLIT_LINE    ; page 1 begins at line 256 of VRAM

R_PAGE          equ 2                   ; VDP registers
R_STATUS        equ 15
R_PALETTE       equ 16
R_INDIRECT      equ 17
R_LINE          equ 19
R_SCROLL        equ 23
R_DX            equ 36
PAGE_0          equ 1Fh
PAGE_1          equ 3Fh
HMMV            equ 0C0h                ; fills a rectangle, two dots to a byte

        ram 0C000h
distance: ds 2                          ; lines painted so far
scroll: ds 1
command:                                ; registers 36 to 46
.x:     ds 2
.y:     ds 2
.width: ds 2
.height: ds 2
.colour: ds 1
.flags: ds 1
.code:  ds 1
        endram

; Writes A to a VDP register. Interrupts must be off, since their handler uses
; the same port.
        macro set_vdp register
        out (VDP_CONTROL),a
        ld a,VDP_REGISTER + register
        out (VDP_CONTROL),a
        endm

        macro read_status number
        ld a,number
        set_vdp R_STATUS
        in a,(VDP_CONTROL)
        endm

start:  xor a
        ld (BAKCLR),a
        ld (BDRCLR),a
        ld a,5
        call CHGMOD
        ld a,(RG8SAV)                   ; no sprites: the drum has their tables
        or 00000010b
        ld b,a
        ld c,8
        call WRTVDP
        call set_palette
        call draw_panel

        ld hl,0
        ld (distance),hl
        ld b,SPLIT_LINE + 8
.fill:  push bc
        call paint_line
        pop bc
        djnz .fill
        call start_split

.frame: ld hl,JIFFY                     ; a line interrupt would end a HALT too
        ld a,(hl)
.wait:  halt
        cp (hl)
        jr z,.wait
        call paint_line
        jr .frame

set_palette:
        di
        xor a
        set_vdp R_PALETTE
        ld hl,palette
        ld bc,(palette.end - palette) * 256 + VDP_PALETTE
        otir
        ei
        ret

draw_panel:
        ld hl,panel_command
        ld de,command
        ld bc,11
        ldir
        call run_command
        ld a,1
        ld (ACPAGE),a
        ld hl,52
        ld (GRPACX),hl
        ld hl,SPLIT_LINE + 12
        ld (GRPACY),hl
        ld a,8                          ; TIMP leaves the background alone
        ld (LOGOPR),a
        ld hl,panel_text
.next:  ld a,(hl)
        or a
        ret z
        call GRPPRT
        inc hl
        jr .next

; Paints the next line, from the forest in to the deep water, and moves the view
; up to it.
paint_line:
        ld hl,(distance)
        inc hl
        ld (distance),hl
        xor a
        sub l
        ld (command.y),a
        add a,2
        ld (scroll),a
        xor a
        ld (command.y+1),a
        inc a
        ld (command.height),a

        ld a,l                          ; two unequal waves make the bends
        call wave
        ld c,a
        ld hl,(distance)
        ld d,h
        ld e,l
        add hl,hl
        add hl,de
        add hl,hl
        add hl,de
        srl h
        rr l
        srl h
        rr l
        ld a,l
        call wave
        add a,c
        add a,128
        ld c,a                          ; the middle of the river

        ld hl,0                         ; the forest is as wide as the screen
        ld (command.x),hl
        inc h
        ld (command.width),hl
        ld a,(distance)
        rrca
        ld a,12h                        ; odd lines swap the dots, for a dither
        jr nc,.even
        ld a,21h
.even:  ld (command.colour),a
        call run_command

        ld hl,bands
.band:  ld a,(hl)
        or a
        ret z
        add a,a
        ld (command.width),a
        xor a
        ld (command.width+1),a
        ld a,c
        sub (hl)
        ld (command.x),a
        inc hl
        ld a,(hl)
        ld (command.colour),a
        inc hl
        call run_command
        jr .band

; Returns the height of the wave at A, from -24 to 24.
wave:   ld e,a
        ld d,0
        ld hl,waves
        add hl,de
        ld a,(hl)
        ret

; Waits for the VDP to finish its last command, then gives it ours.
run_command:
        push hl
        push bc
.busy:  di
        read_status 2
        rra
        ld a,0                          ; the BIOS's handler expects S#0
        set_vdp R_STATUS
        ei
        jr c,.busy
        di
        ld a,R_DX
        set_vdp R_INDIRECT
        ei
        ld hl,command
        ld bc,11 * 256 + VDP_INDIRECT
        otir
        pop bc
        pop hl
        ret

start_split:
        di
        ld a,0C3h                       ; each hook becomes a JP
        ld (H_KEYI),a
        ld (H_TIMI),a
        ld hl,any_interrupt
        ld (H_KEYI+1),hl
        ld hl,frame_interrupt
        ld (H_TIMI+1),hl
        ld a,(RG0SAV)
        or 00010000b                    ; line interrupts on
        ld b,a
        ld c,0
        jp WRTVDP

frame_interrupt:
        push af
        ld a,PAGE_0
        set_vdp R_PAGE
        ld a,(scroll)
        set_vdp R_SCROLL
        ld a,(scroll)                   ; its line is counted on the drum
        add a,SPLIT_LINE - 2
        set_vdp R_LINE
        pop af
        ret

any_interrupt:
        read_status 1
        rra
        jr nc,.done
        ld a,(RG1SAV)                   ; blank one line, to hide the switch
        and 10111111b
        set_vdp 1
        read_status 2
        call wait_for_line_end
        ld a,PAGE_1
        set_vdp R_PAGE
        xor a
        set_vdp R_SCROLL
        ld a,(RG1SAV)
        set_vdp 1
.done:  xor a
        set_vdp R_STATUS
        ret

; Status register 2 must be selected.
wait_for_line_end:
        in a,(VDP_CONTROL)
        and 00100000b
        jr z,wait_for_line_end
        ret

panel_command:
        dw 0, PANEL_Y - 8, 256, 212 - SPLIT_LINE + 8
        db 88h, 0, HMMV
panel_text:
        db "SPLIT BY A LINE IRQ", 0

; Half the width of each band, and its colour twice.
bands:  db 62, 33h, 44, 44h, 38, 55h, 32, 66h, 18, 77h, 0

        macro rgb red, green, blue
        db red * 16 + blue, green
        endm

palette:
        rgb 0, 0, 0
        rgb 0, 2, 1                     ; forest
        rgb 1, 4, 1
        rgb 3, 5, 2                     ; grass
        rgb 7, 6, 4                     ; sand
        rgb 4, 6, 7                     ; water
        rgb 2, 4, 7
        rgb 1, 3, 6
        rgb 1, 1, 2                     ; the panel
.end:

; Two parabolas are as good as a sine here.
waves:
n = 0
        dup 256
        db (n % 128) * (128 - n % 128) * 24 / 4096 * (1 - n / 128 * 2)
n = n + 1
        edup
