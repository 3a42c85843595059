; Count: an MSX-DOS command that counts the lines and words of text files.
; F5 runs it with the arguments in count.kumiki. Then type "count *.asm".

        format com
        include "msx.inc"

CR              equ 13
LF              equ 10
END_OF_TEXT     equ 1Ah
NAME_SIZE       equ 12          ; a drive's number, then 8 + 3 characters
FCB_SIZE        equ 37
RECORD_SIZE     equ 128
MOST_FILES      equ 112

        macro dos function
        ld c,function
        call BDOS
        endm

start:  call find_files
        ld de,usage
        ld a,(file_count)
        or a
        jp z,print
        ld de,heading
        call print
        ld hl,names
.file:  call count_file
        ld a,(file_count)
        dec a
        ld (file_count),a
        jr nz,.file
        ret

; Lists the files that fit the first argument, which MSX-DOS has made into
; DOS_FCB1. Opening a file would end the search, so all the names are gathered
; first.
find_files:
        xor a
        ld (file_count),a
        ld hl,names
        push hl
        ld de,DOS_FCB1
        dos _SFIRST
.found: pop de
        or a
        ret nz
        ld hl,DOS_TAIL          ; the transfer address, where each find is put
        ld bc,NAME_SIZE
        ldir
        push de
        ld hl,file_count
        inc (hl)
        dos _SNEXT
        jr .found

; Prints the row for the name at HL, and moves HL to the next.
count_file:
        ld de,fcb
        ld bc,NAME_SIZE
        ldir
        push hl
        ld b,FCB_SIZE - NAME_SIZE
        xor a
.clear: ld (de),a
        inc de
        djnz .clear
        ld (in_word),a
        ld hl,0
        ld (lines),hl
        ld (words),hl
        ld de,fcb
        dos _FOPEN
.read:  ld de,fcb
        dos _RDSEQ
        or a
        call z,count_record
        jr z,.read
        ld hl,(lines)
        call print_number
        ld hl,(words)
        call print_number
        call print_name
        pop hl
        ret

; Counts the record at the transfer address. Out: NZ if the text ends in it
count_record:
        ld de,DOS_TAIL
        ld b,RECORD_SIZE
.byte:  ld a,(de)
        inc de
        cp END_OF_TEXT
        jr z,.ended
        cp LF
        ld hl,lines
        call z,increment
        cp ' ' + 1
        sbc a,a
        inc a                   ; 1 inside a word, 0 between words
        ld hl,in_word
        cp (hl)
        ld (hl),a
        jr z,.next
        ld hl,words
        call nc,increment       ; a word has begun
.next:  djnz .byte
        xor a
        ret
.ended: or a
        ret

increment:
        inc (hl)
        ret nz
        inc hl
        inc (hl)
        ret

; Prints HL in six columns.
print_number:
        ld de,digits + 5
.digit: xor a                   ; divides HL by ten, leaving the remainder in A
        ld b,16
.bit:   add hl,hl
        rla
        cp 10
        jr c,.less
        sub 10
        inc l
.less:  djnz .bit
        add a,'0'
        ld (de),a
        dec de
        ld a,h
        or l
        jr nz,.digit
        ld hl,digits
        ld b,6
.show:  ld a,(hl)
        ld (hl),' '
        inc hl
        call print_character
        djnz .show
        ret

print_name:
        ld hl,fcb + 1
        ld b,8
        call .part
        ld b,3
        call .part
        ld de,line_end
        jr print
.part:  ld a,' '
        call print_character
.letter:
        ld a,(hl)
        inc hl
        call print_character
        djnz .letter
        ret

print_character:
        push bc
        push hl
        ld e,a
        dos _CONOUT
        pop hl
        pop bc
        ret

print:  ld c,_STROUT
        jp BDOS

usage:  db "Usage: COUNT FILES, such as *.TXT", CR, LF, "$"
heading:
        db " Lines Words File"
line_end:
        db CR, LF, "$"
digits: db "      "

        ram $                   ; after the program, but not in its file
file_count:     ds 1
in_word:        ds 1
lines:          ds 2
words:          ds 2
fcb:            ds FCB_SIZE
names:          ds MOST_FILES * NAME_SIZE
        endram
