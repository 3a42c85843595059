; Entries of the SUB-ROM, on the MSX2 and later. Load IX with one and call EXTROM. Drawing entries
; work in SCREEN 5-8, in the active page.

; --- Drawing ---

; Draws a line.
; In: BC, DE = X and Y of one end; GXPOS, GYPOS = the other; ATRBYT, LOGOPR
; Changes: AF, BC, DE, HL
SUB_DOGRPH:     equ     0085h

; Draws a character in FORCLR on BAKCLR, and moves on.
; In: A = character, GRPACX, GRPACY, LOGOPR
; Changes: nothing
SUB_GRPPRT:     equ     0089h

; Does what the main ROM's SCALXY does.
; In: as SCALXY
; Out: as SCALXY
; Changes: as SCALXY
SUB_SCALXY:     equ     008Dh

; Does what the main ROM's MAPXYC does.
; In: as MAPXYC
; Out: as MAPXYC
; Changes: as MAPXYC
SUB_MAPXYC:     equ     0091h

; Does what the main ROM's READC does.
; In: as READC
; Out: as READC
; Changes: as READC
SUB_READC:      equ     0095h

; Does what the main ROM's SETATR does.
; In: as SETATR
; Out: as SETATR
; Changes: as SETATR
SUB_SETATR:     equ     0099h

; Does what the main ROM's SETC does.
; In: as SETC
; Out: as SETC
; Changes: as SETC
SUB_SETC:       equ     009Dh

; Does what SUB_RIGHTC does, unless the current dot is at the right edge.
; In: nothing
; Out: carry set if the dot is at the edge
; Changes: AF
SUB_TRIGHT:     equ     00A1h

; Does what the main ROM's RIGHTC does, in SCREEN 3.
; In: as RIGHTC
; Out: as RIGHTC
; Changes: as RIGHTC
SUB_RIGHTC:     equ     00A5h

; Moves the current dot left, unless it is at the edge.
; In: nothing
; Out: carry set if the dot is at the edge
; Changes: AF
SUB_TLEFTC:     equ     00A9h

; Does what the main ROM's LEFTC does, in SCREEN 3.
; In: as LEFTC
; Out: as LEFTC
; Changes: as LEFTC
SUB_LEFTC:      equ     00ADh

; Does what the main ROM's TDOWNC does.
; In: as TDOWNC
; Out: as TDOWNC
; Changes: as TDOWNC
SUB_TDOWNC:     equ     00B1h

; Does what the main ROM's DOWNC does, in SCREEN 3.
; In: as DOWNC
; Out: as DOWNC
; Changes: as DOWNC
SUB_DOWNC:      equ     00B5h

; Does what the main ROM's TUPC does.
; In: as TUPC
; Out: as TUPC
; Changes: as TUPC
SUB_TUPC:       equ     00B9h

; Does what the main ROM's UPC does, in SCREEN 3.
; In: as UPC
; Out: as UPC
; Changes: as UPC
SUB_UPC:        equ     00BDh

; Does what the main ROM's SCANR does.
; In: as SCANR
; Out: as SCANR
; Changes: as SCANR
SUB_SCANR:      equ     00C1h

; Does what the main ROM's SCANL does.
; In: as SCANL
; Out: as SCANL
; Changes: as SCANL
SUB_SCANL:      equ     00C5h

; Draws the outline of a box.
; In: BC, DE = X and Y of one corner; GXPOS, GYPOS = the opposite one; ATRBYT, LOGOPR
; Changes: AF, BC, DE, HL
SUB_NVBXLN:     equ     00C9h

; Draws a filled box.
; In: as SUB_NVBXLN
; Changes: AF, BC, DE, HL
SUB_NVBXFL:     equ     00CDh

; Draws a character of the Kanji ROM in FORCLR on BAKCLR, and moves on.
; In: BC = JIS code; A = 0 for all 16 lines, 1 for the even ones, 2 for the odd; GRPACX, GRPACY,
;   LOGOPR
; Changes: AF, BC, DE, HL
SUB_KNJPRT:     equ     01BDh

; --- Screen ---

; Does what the main ROM's CHGMOD does.
; In: as CHGMOD
; Out: as CHGMOD
; Changes: as CHGMOD
SUB_CHGMOD:     equ     00D1h

; Does what the main ROM's INITXT does.
; In: as INITXT
; Out: as INITXT
; Changes: as INITXT
SUB_INITXT:     equ     00D5h

; Does what the main ROM's INIT32 does.
; In: as INIT32
; Out: as INIT32
; Changes: as INIT32
SUB_INIT32:     equ     00D9h

; Does what the main ROM's INIGRP does.
; In: as INIGRP
; Out: as INIGRP
; Changes: as INIGRP
SUB_INIGRP:     equ     00DDh

; Does what the main ROM's INIMLT does.
; In: as INIMLT
; Out: as INIMLT
; Changes: as INIMLT
SUB_INIMLT:     equ     00E1h

; Does what the main ROM's SETTXT does.
; In: as SETTXT
; Out: as SETTXT
; Changes: as SETTXT
SUB_SETTXT:     equ     00E5h

; Does what the main ROM's SETT32 does.
; In: as SETT32
; Out: as SETT32
; Changes: as SETT32
SUB_SETT32:     equ     00E9h

; Does what the main ROM's SETGRP does.
; In: as SETGRP
; Out: as SETGRP
; Changes: as SETGRP
SUB_SETGRP:     equ     00EDh

; Does what the main ROM's SETMLT does.
; In: as SETMLT
; Out: as SETMLT
; Changes: as SETMLT
SUB_SETMLT:     equ     00F1h

; Does what the main ROM's CLRSPR does.
; In: as CLRSPR
; Out: as CLRSPR
; Changes: as CLRSPR
SUB_CLRSPR:     equ     00F5h

; Does what the main ROM's CALPAT does.
; In: as CALPAT
; Out: as CALPAT
; Changes: as CALPAT
SUB_CALPAT:     equ     00F9h

; Does what the main ROM's CALATR does.
; In: as CALATR
; Out: as CALATR
; Changes: as CALATR
SUB_CALATR:     equ     00FDh

; Does what the main ROM's GSPSIZ does.
; In: as GSPSIZ
; Out: as GSPSIZ
; Changes: as GSPSIZ
SUB_GSPSIZ:     equ     0101h

; Copies a character's pattern from the font to PATWRK.
; In: A = character
; Changes: AF, BC, DE, HL
SUB_GETPAT:     equ     0105h

; Writes a byte of VRAM in the active page.
; In: HL = 16-bit address, A = byte
; Changes: AF
SUB_WRTVRM:     equ     0109h

; Reads a byte of VRAM in the active page.
; In: HL = 16-bit address
; Out: A = byte
; Changes: AF
SUB_RDVRM:      equ     010Dh

; Does what the main ROM's CHGCLR does.
; In: as CHGCLR
; Out: as CHGCLR
; Changes: as CHGCLR
SUB_CHGCLR:     equ     0111h

; Clears the screen.
; Changes: AF, BC, DE, HL
SUB_CLS:        equ     0115h

; Clears a text screen.
; Changes: AF, BC, DE, HL
SUB_CLRTXT:     equ     0119h

; Does what the main ROM's DSPFNK does.
; In: as DSPFNK
; Out: as DSPFNK
; Changes: as DSPFNK
SUB_DSPFNK:     equ     011Dh

; Deletes a row of text, pulling up those below.
; In: L = row
; Changes: AF, BC, DE, HL
SUB_DELLNO:     equ     0121h

; Inserts a blank row of text, pushing down those below.
; In: L = row
; Changes: AF, BC, DE, HL
SUB_INSLNO:     equ     0125h

; Puts a character on a text screen.
; In: H = column, L = row, C = character
; Changes: AF
SUB_PUTVRM:     equ     0129h

; Does what the main ROM's WRTVDP does.
; In: as WRTVDP
; Out: as WRTVDP
; Changes: as WRTVDP
SUB_WRTVDP:     equ     012Dh

; Reads a status register of the VDP.
; In: A = register, 0-9
; Out: A = value
; Changes: AF
SUB_VDPSTA:     equ     0131h

; Waits for the end of the picture, then shows a page of a bitmap screen with its sprites.
; In: DPPAGE
; Changes: AF
SUB_SETPAG:     equ     013Dh

; Acts as CHGMOD and then SUB_INIPLT.
; In: A = mode, 0-8
; Changes: AF, BC, DE, HL
SUB_CHGMDP:     equ     01B5h

; Does what the main ROM's BEEP does.
; In: as BEEP
; Out: as BEEP
; Changes: as BEEP
SUB_BEEP:       equ     017Dh

; Prints BASIC's prompt: the one kept in the clock, or Ok.
; Changes: AF, BC, DE, HL
SUB_PROMPT:     equ     0181h

; Loads the screen settings kept in the clock into the work area.
; In: no carry to leave the function keys hidden
; Changes: AF, BC, DE, HL
SUB_SDFSCR:     equ     0185h

; Sets up the text screen as the clock's settings say.
; Changes: AF, BC, DE, HL
SUB_SETSCR:     equ     0189h

; --- Palette. Each mode keeps a copy of it in VRAM ---

; Resets the palette and its copy.
; Changes: AF, BC, DE
SUB_INIPLT:     equ     0141h

; Loads the palette from its copy.
; Changes: AF, BC, DE
SUB_RSTPLT:     equ     0145h

; Reads a colour from the copy.
; In: A = colour, 0-15
; Out: B = red * 16 + blue, C = green
; Changes: AF, BC, DE
SUB_GETPLT:     equ     0149h

; Sets a colour and its copy.
; In: D = colour, A = red * 16 + blue, E = green
; Changes: AF
SUB_SETPLT:     equ     014Dh

; --- Bit block transfer. A block in memory is its width, its height and its packed dots ---

; Copies a rectangle within VRAM.
; In: HL = BLIT_SX; all of BLIT_SX to BLIT_OP
; Out: no carry
; Changes: AF, BC, DE, HL
SUB_BLTVV:      equ     0191h

; Copies a block from memory to VRAM.
; In: HL = BLIT_SX; BLIT_SX = address of the block; BLIT_DX, BLIT_DY, BLIT_ARG, BLIT_OP
; Out: carry if its size is impossible
; Changes: AF, BC, DE, HL
SUB_BLTVM:      equ     0195h

; Copies a rectangle of VRAM to a block in memory.
; In: HL = BLIT_SX; BLIT_DX = address of the block; BLIT_SX, BLIT_SY, BLIT_NX, BLIT_NY, BLIT_ARG
; Out: no carry
; Changes: AF, BC, DE, HL
SUB_BLTMV:      equ     0199h

; Copies a block from a file to VRAM.
; In: HL = BLIT_SX; BLIT_SX = address of the name in quotes; BLIT_DX, BLIT_DY, BLIT_ARG, BLIT_OP
; Changes: everything
SUB_BLTVD:      equ     019Dh

; Copies a rectangle of VRAM to a file.
; In: HL = BLIT_SX; BLIT_DX = address of the name in quotes; BLIT_SX, BLIT_SY, BLIT_NX, BLIT_NY,
;   BLIT_ARG
; Changes: everything
SUB_BLTDV:      equ     01A1h

; Loads memory from a file.
; In: HL = BLIT_SX; BLIT_SX = address of the name in quotes; BLIT_DX, BLIT_DY = first and last
;   address
; Changes: everything
SUB_BLTMD:      equ     01A5h

; Saves memory to a file.
; In: HL = BLIT_SX; BLIT_SX, BLIT_SY = first and last address; BLIT_DX = address of the name in
;   quotes
; Changes: everything
SUB_BLTDM:      equ     01A9h

; --- Devices ---

; Reads the light pen or a mouse.
; In: A = 8-19, as for GTPAD
; Out: A = value
; Changes: AF, BC, DE, HL
SUB_NEWPAD:     equ     01ADh

; Reads a register of the clock.
; In: C = block * 16 + register
; Out: A = value, in the low four bits
; Changes: AF
SUB_REDCLK:     equ     01F5h

; Writes a register of the clock.
; In: C = block * 16 + register, A = value
; Changes: F
SUB_WRTCLK:     equ     01F9h
