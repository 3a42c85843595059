; Aquarium: multicolour fish in tall characters, under bands of water made by
; racing the beam.
; Open the Tiles view while it runs, and paint on a fish.

        cpu 6502
        format prg,sys
        entry start
        include "vic.inc"

COLUMNS         equ 22
ROWS            equ 11          ; of 8x16 characters
FISH            equ 8           ; one a row, from the second
CHARACTERS      equ $1C00
MULTICOLOUR     equ 8           ; in colour RAM
NOT_REVERSED    equ 8           ; in VIC_COLOURS
BORDER          equ 0           ; black, which multicolour characters use too
AUXILIARY       equ 9 << 4      ; light orange
VOLUME          equ 4

WATER           equ 0           ; characters
TAIL            equ 1
HEAD            equ 2
WEED            equ 3

row             equ FREEZP      ; pointers into the screen and colour RAM
colours         equ FREEZP + 2

start:  sei                     ; the KERNAL's interrupt would shake the bands
        ldx #patterns.end - patterns
.copy:  lda patterns - 1,x
        sta CHARACTERS - 1,x
        dex
        bne .copy
        ldx #ROWS * COLUMNS
.clear: lda #WATER
        cpx #(ROWS - 1) * COLUMNS + 1
        bcc .put
        lda #WEED
.put:   sta SCREEN_RAM - 1,x
        lda #5                  ; green
        sta COLOUR_RAM - 1,x
        dex
        bne .clear
        lda #ROWS * 2 + 1
        sta VIC_ROWS
        lda #$F0 | (8 + CHARACTERS / 1024)
        sta VIC_BASES
        lda #AUXILIARY | VOLUME
        sta VIC_VOLUME

frame:  jsr paint_water
        jsr bubble
        ldx #FISH - 1
.fish:  dec waits,x
        bne .next
        jsr swim
.next:  dex
        bpl .fish
        jmp frame

; Changes the background as the beam comes to each band. VIC_RASTER counts pairs
; of lines.
paint_water:
        ldx #0
.band:  lda band_tops,x
        clc
        adc VIC_ORIGIN_Y
.wait:  cmp VIC_RASTER
        bne .wait
        lda band_colours,x
        ora #NOT_REVERSED | BORDER
        sta VIC_COLOURS
        inx
        cpx #band_colours - band_tops
        bne .band
        rts

; A rising blip every few seconds.
bubble: inc pitch
        lda pitch
        cmp #$E8
        bcs .sound
        lda #0
.sound: sta VIC_ALTO
        rts

; Moves fish X a column to the right.
swim:   lda speeds,x
        sta waits,x
        lda row_starts,x
        sta row
        sta colours
        lda #>SCREEN_RAM
        sta row + 1
        lda #>COLOUR_RAM
        sta colours + 1
        ldy columns,x
        lda #WATER
        jsr put
        tya
        sta columns,x
        lda #TAIL
        jsr put
        lda #HEAD
; Puts character A in column Y, in the colour of fish X, and steps Y on.
put:    sta (row),y
        lda inks,x
        ora #MULTICOLOUR
        sta (colours),y
        iny
        cpy #COLUMNS
        bcc .done
        ldy #0
.done:  rts

band_tops:      db 0, 12, 32, 60, ROWS * 8
band_colours:   db $B0, $30, $E0, $60, $B0    ; from light cyan to blue

row_starts:     dup FISH, fish
                db (fish + 1) * COLUMNS
                edup
inks:           db 2, 4, 7, 1, 2, 7, 1, 5
speeds:         db 9, 14, 6, 11, 17, 8, 12, 20  ; frames for each step
waits:          ds FISH, 1
columns:        db 3, 15, 8, 0, 11, 18, 5, 13
pitch:          db 0

; In a multicolour character each pair of bits is a dot: 00 the background, 01
; the border's colour, 10 the cell's own and 11 the auxiliary one.
patterns:
        ds 16, 0                ; WATER

        db %00000000            ; TAIL
        db %00000000
        db %00000011
        db %11000011
        db %11000010
        db %11001010
        db %11111010
        db %00111010
        db %00111010
        db %11111010
        db %11001010
        db %11000010
        db %11000011
        db %00000000
        db %00000000
        db %00000000

        db %00000000            ; HEAD
        db %00000000
        db %00000000
        db %11000000
        db %10100000
        db %10101000
        db %11100100
        db %11100110
        db %11101010
        db %11101010
        db %10101000
        db %10100000
        db %11000000
        db %00000000
        db %00000000
        db %00000000

        db %00100000            ; WEED, in plain dots
        db %00100000
        db %01000000
        db %01000000
        db %01000100
        db %00100100
        db %00100010
        db %00110010
        db %00110010
        db %01100110
        db %01100110
        db %01101100
        db %00111100
        db %00111100
        db %01111110
        db %11111111
.end:
