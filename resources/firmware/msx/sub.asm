; The SUB-ROM of the MSX2 and later: its entries, and its way back into the main ROM. The build
; defines GENERATION. subrom.inc says what each entry does.

        include "msx.inc"
        include "macros.inc"
        include "constants.inc"

FIRST_SUB_ENTRY:        equ     0069h
DISK_ROM_BLIT:          equ     410Ah   ; as in disk/layout.inc
LAST_CELL_COLUMN:       equ     0F8h    ; the low byte of CLOC
SUB_ROM_END:            equ     4000h

; The entries between ours are for the makers' BASIC alone, and here only return with carry set.
        macro   sub_vector address, routine
        dup     (address - $) / 4
        scf
        ret
        dw      0
        edup
        assert  $ == address
        ei
        jp      routine
        endm

        macro   in_main_rom main_entry
        push    ix
        ld      ix,main_entry
        jp      call_main_rom
        endm

        org     0
        db      "CD"
        vector  RDSLT, rdslt
        vector  WRSLT, wrslt
        vector  CALSLT, calslt
        vector  ENASLT, enaslt
        vector  CALLF, callf
        vector  KEYINT, pass_interrupt
        at      NMI
        retn

        at      FIRST_SUB_ENTRY
        sub_vector SUB_DOGRPH, dogrph
        sub_vector SUB_GRPPRT, grpprt
        sub_vector SUB_SCALXY, scalxy
        sub_vector SUB_MAPXYC, mapxyc
        sub_vector SUB_READC, readc
        sub_vector SUB_SETATR, setatr
        sub_vector SUB_SETC, set_bitmap_dot
        sub_vector SUB_TRIGHT, test_right
        sub_vector SUB_RIGHTC, rightc
        sub_vector SUB_TLEFTC, test_left
        sub_vector SUB_LEFTC, leftc
        sub_vector SUB_TDOWNC, test_down
        sub_vector SUB_DOWNC, downc
        sub_vector SUB_TUPC, test_up
        sub_vector SUB_UPC, upc
        sub_vector SUB_SCANR, scanr
        sub_vector SUB_SCANL, scanl
        sub_vector SUB_NVBXLN, nvbxln
        sub_vector SUB_NVBXFL, nvbxfl
        sub_vector SUB_CHGMOD, chgmod
        sub_vector SUB_INITXT, initxt
        sub_vector SUB_INIT32, init32
        sub_vector SUB_INIGRP, inigrp
        sub_vector SUB_INIMLT, inimlt
        sub_vector SUB_SETTXT, settxt
        sub_vector SUB_SETT32, sett32
        sub_vector SUB_SETGRP, setgrp
        sub_vector SUB_SETMLT, setmlt
        sub_vector SUB_CLRSPR, clrspr
        sub_vector SUB_CALPAT, calpat
        sub_vector SUB_CALATR, calatr
        sub_vector SUB_GSPSIZ, gspsiz
        sub_vector SUB_GETPAT, getpat
        sub_vector SUB_WRTVRM, nwrvrm
        sub_vector SUB_RDVRM, nrdvrm
        sub_vector SUB_CHGCLR, chgclr
        sub_vector SUB_CLS, clear_screen
        sub_vector SUB_CLRTXT, clear_screen
        sub_vector SUB_DSPFNK, dspfnk
        sub_vector SUB_DELLNO, dellno
        sub_vector SUB_INSLNO, inslno
        sub_vector SUB_PUTVRM, putvrm
        sub_vector SUB_WRTVDP, wrtvdp
        sub_vector SUB_VDPSTA, read_status
        sub_vector SUB_SETPAG, setpag
        sub_vector SUB_INIPLT, iniplt
        sub_vector SUB_RSTPLT, rstplt
        sub_vector SUB_GETPLT, getplt
        sub_vector SUB_SETPLT, setplt
        sub_vector SUB_BEEP, beep
        sub_vector SUB_PROMPT, prompt
        sub_vector SUB_SDFSCR, sdfscr
        sub_vector SUB_SETSCR, setscr
        sub_vector SUB_BLTVV, bltvv
        sub_vector SUB_BLTVM, bltvm
        sub_vector SUB_BLTMV, bltmv
        sub_vector SUB_BLTVD, bltvd
        sub_vector SUB_BLTDV, bltdv
        sub_vector SUB_BLTMD, bltmd
        sub_vector SUB_BLTDM, bltdm
        sub_vector SUB_NEWPAD, newpad
        sub_vector SUB_CHGMDP, chgmdp
        sub_vector SUB_KNJPRT, knjprt
        sub_vector SUB_REDCLK, redclk
        sub_vector SUB_WRTCLK, wrtclk

; The transfers to and from a file are the disk ROM's work.
bltvd:
        xor     a
        jr      blit_with_file
bltdv:
        ld      a,1
        jr      blit_with_file
bltmd:
        ld      a,2
        jr      blit_with_file
bltdm:
        ld      a,3
blit_with_file:
        ld      b,a
        ld      a,(DRVTBL)
        cp      1
        ret     c
        ld      a,b
        ld      iy,(DRVTBL)
        ld      ix,DISK_ROM_BLIT
        jp      calslt

chgmod:
        in_main_rom CHGMOD
initxt:
        in_main_rom INITXT
init32:
        in_main_rom INIT32
inigrp:
        in_main_rom INIGRP
inimlt:
        in_main_rom INIMLT
settxt:
        in_main_rom SETTXT
sett32:
        in_main_rom SETT32
setgrp:
        in_main_rom SETGRP
setmlt:
        in_main_rom SETMLT
clrspr:
        in_main_rom CLRSPR
calpat:
        in_main_rom CALPAT
calatr:
        in_main_rom CALATR
gspsiz:
        in_main_rom GSPSIZ
chgclr:
        in_main_rom CHGCLR
cls:
        in_main_rom CLS
dspfnk:
        in_main_rom DSPFNK
rightc:
        in_main_rom RIGHTC
leftc:
        in_main_rom LEFTC
downc:
        in_main_rom DOWNC
upc:
        in_main_rom UPC
setatr:
        in_main_rom SETATR
beep:
        in_main_rom BEEP
posit:
        in_main_rom POSIT
chput:
        in_main_rom CHPUT
outdo:
        in_main_rom OUTDO

; The moves that test for the edge. Like the four above, the one to the right is for SCREEN 3 only.
test_right:
        ld      a,(CMASK)
        rrca
        jr      nc,rightc
        ld      a,(CLOC)
        cp      LAST_CELL_COLUMN
        jr      c,.move
        scf
        ret
.move:
        call    rightc
        or      a
        ret

test_left:
        call    is_bitmap
        jp      nc,test_step_left
        ld      a,(CMASK)
        rlca
        jr      nc,leftc
        ld      a,(CLOC)
        cp      8
        ret     c
        call    leftc
        or      a
        ret

test_down:
        call    is_bitmap
        jp      nc,test_step_down
        in_main_rom TDOWNC

test_up:
        call    is_bitmap
        jp      nc,test_step_up
        in_main_rom TUPC

; Out: no carry in SCREEN 5 and up. Changes: AF
is_bitmap:
        ld      a,(SCRMOD)
        cp      5
        ret

; EXTROM turns the interrupts on again only if they were, so a program can poll with them off.
read_status:
        call    vdpsta
        di
        ret

; Calls IX in the main ROM, and pops IX.
call_main_rom:
        push    iy
        ld      iy,(EXPTBL - 1)
        call    calslt
        pop     iy
        pop     ix
        ret

; CALSLT uses the alternate registers, which an interrupt has to keep.
pass_interrupt:
        push_alternate_registers
        call    .handler
        pop_alternate_registers
        ret
.handler:
        in_main_rom KEYINT

        include "shared/slots.asm"
        include "shared/vdp.asm"
        include "shared/characters.asm"
        include "sub/bitmap.asm"
        include "sub/blit.asm"
        include "sub/display.asm"
        include "sub/clock.asm"
        include "sub/mouse.asm"

        at      BITMAP_PAINT
        in_main_rom BITMAP_PAINT

        at      SUB_ROM_END
