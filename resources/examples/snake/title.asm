; The loading screen, as BSAVE with ,S would write it: SCREEN 1's names, sprites
; and colours.
; Each eight characters share a colour, so a letter whose two colours are alike
; is a plain block.

NAMES           equ 1800h
SPRITES         equ 1B00h
COLOURS         equ 2000h
NO_MORE_SPRITES equ 208

        format raw
        org NAMES - 7
        db 0FEh
        dw NAMES, last, 0

        db "                                "
        db "                                "
        db "                                "
        db "    pppp p  p  pp  p  p pppp    "
        db "    p    pp p p  p p p  p       "
        db "    pppp p pp pppp pp   ppp     "
        db "       p p  p p  p p p  p       "
        db "    pppp p  p p  p p  p pppp    "
        db "                                "
        db "                                "
        db "       hhhhhh     hhhhhh        "
        db "       h    h     h    h        "
        db "  hhhhhh    h     h    hhhp  x  "
        db "            h     h             "
        db "            hhhhhhh             "
        db "                                "
        db "                                "
        db "                                "
        db "                                "
        db "            LOADING             "
        db "                                "
        db "                                "
        db "                                "
        db "                                "

        assert $ == SPRITES
        db NO_MORE_SPRITES
        ds COLOURS - $, 0

        ds 'h' / 8, 0F1h        ; text is white on black
        db 22h                  ; h to o: green
        db 0BBh                 ; p to w: yellow
last:   db 88h                  ; x to DEL: red
