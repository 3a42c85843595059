/* MSX-DOS beyond the recorded calls: starting, programs' surroundings, and the interpreter. */
#include <glib/gstdio.h>

#include "tests/emu/disk/rig.h"

#include "emu/firmware/disk/disk_service.h"
#include "emu/msx/board.h"

enum { MEMORY = 0, REPORT = 0x9000 };

static const char *dump(Scratch *scratch, Machine *machine, uint16_t address, size_t count)
{
    GString *text = g_string_new(NULL);

    for (size_t i = 0; i < count; i++)
        g_string_append_printf(text, "%s%02X", i ? " " : "",
                               machine_peek(machine, MEMORY, address + i));
    g_ptr_array_add(scratch->kept, text->str);
    return g_string_free(text, FALSE);
}

/* COM programs, which leave a report at 9000h. The disk is write-protected. */

typedef struct {
    const char *name;
    MachineModelId model;
    int version;
    const char *source;
    const char *report;
    const char *screen;
} ProgramCase;

#define CALL(function) " ld c," function "\n call BDOS\n"

static const ProgramCase program_cases[] = {
    {"arguments", MACHINE_MSX1, 1,
     " ld hl,5Ch\n ld de,9000h\n ld bc,20\n ldir\n ld hl,80h\n ld bc,14\n ldir\n ret",
     "00 41 42 20 20 20 20 20 20 43 20 20 00 00 00 00 02 3F 3F 3F "
     "0B 20 61 62 2E 63 20 62 3A 2A 2E 78 0D 00",
     "A>|"},
    {"sub-rom-and-expanded-slots", MACHINE_MSX2PLUS, 1,
     " ld a,88h\n ld hl,401Ch\n call RDSLT\n ld (9000h),a\n"
     " ld a,(EXBRSA)\n ld hl,0\n call RDSLT\n ld (9001h),a\n"
     " ld iy,(EXPTBL-1)\n ld ix,CHPUT\n ld a,'!'\n call CALSLT\n ei\n halt\n ret",
     "4F 43", "!|A>|"},
    {"stack-and-data-in-page-1", MACHINE_MSX2, 1,
     " ld sp,5000h\n ld hl,'$'*256+'x'\n ld (4000h),hl\n ld de,4000h\n" CALL(
         "_STROUT") " halt\n ld (9000h),sp\n rst 0",
     "00 50", "x|A>|"},
    {"cpm-table", MACHINE_MSX2, 1,
     " ld hl,(1)\n ld de,9\n add hl,de\n ld c,'y'\n ld a,(7)\n ld (9000h),a\n jp (hl)", "DD",
     "y|A>|"},
    {"registers-are-kept", MACHINE_TURBOR, 2,
     " ld ix,1234h\n ld iy,5678h\n ld hl,9ABCh\n exx\n" CALL(
         "_DOSVER") " ld (9000h),ix\n ld (9002h),iy\n ld (9004h),de\n exx\n ld (9006h),hl\n ret",
     "34 12 78 56 31 02 BC 9A", "A>|"},
    {"program-variable", MACHINE_MSX2, 2,
     " ld hl,name\n ld de,9000h\n ld b,64\n" CALL(
         "_GENV") " ld a,b\n ld (9009h),a\n ret\nname: db 'program',0",
     "41 3A 5C 50 2E 43 4F 4D 00 37", "A>|"},
    {"abort-routine", MACHINE_MSX2, 2,
     " ld de,abort\n" CALL("_DEFAB") " ld b,0D7h\n" CALL("_TERM") "abort: ld (9000h),a\n ret", "D7",
     "*** File not found|A>|"},
    {"error-handler", MACHINE_MSX2, 2,
     " ld de,fault\n" CALL("_DEFER") " ld de,name\n xor a\n ld b,a\n" CALL(
         "_CREATE") "fault: ld (9000h),a\n ld (9001h),bc\n ld a,1\n ret\nname: db 'X',0",
     "F8 01 01", "*** Write protected disk|A>|"},
    {"error-vector", MACHINE_MSX2, 1,
     " ld hl,vector\n ld (0F323h),hl\n ld de,0\n ld hl,100h\n" CALL(
         "_WRABS") " ret\n"
                   "vector: dw fault\nfault: ld b,a\n ld (9000h),bc\n ld c,0\n ret",
     "01 00", "A>|"},
    {"clusters-in-the-fcb", MACHINE_MSX2, 1,
     " ld de,fcb\n" CALL("_FOPEN") " ld a,9\n ld (fcb+33),a\n ld de,fcb\n" CALL(
         "_RDRND") " ld hl,fcb+24\n ld de,9000h\n ld bc,9\n ldir\n ret\nfcb: db 0,'P       COM'\n "
                   "ds 1200,0",
     "40 00 02 00 03 00 01 00 09", "A>|"},
    {"error-question", MACHINE_MSX2, 1, " ld de,5000\n ld hl,100h\n" CALL("_RDABS") " ret", "",
     "Sector not found in drive A:|Abort, Retry, Ignore?|"},
    {"phydio", MACHINE_MSX1, 1,
     " ld hl,4000h\n ld de,1\n ld bc,1F9h\n xor a\n call H_PHYD\n ld a,(4000h)\n ld (9000h),a\n"
     " ld de,1439\n ld bc,3F9h\n xor a\n call H_PHYD\n ld c,a\n sbc a,a\n ld (9001h),bc\n"
     " ld (9003h),a\n ret",
     "F9 08 02 FF", "A>|"},
};

static void test_program(const void *data)
{
    const ProgramCase *row = data;
    g_autoptr(Scratch) scratch = scratch_new();
    g_autofree char *source = g_strconcat(" org 100h\n", row->source, "\n", NULL);
    g_autoptr(GBytes) program = rig_assemble(source);
    const char *image = rig_image(scratch, "d.dsk", NULL);

    g_assert_cmpint(g_chmod(image, 0444), ==, 0);

    g_autoptr(Machine) machine = rig_start((MachineConfig){
        .model = machine_model_get(row->model),
        .program_kind = MACHINE_PROGRAM_COM,
        .program = program,
        .program_name = "p.asm",
        .arguments = "ab.c b:*.x",
        .disk_path = image,
        .dos_version = row->version,
    });
    rig_run(machine, 1);
    g_assert_cmpstr(dump(scratch, machine, REPORT, (strlen(row->report) + 1) / 3), ==, row->report);
    g_assert_cmpstr(rig_screen(scratch, machine), ==, row->screen);
}

/* The interpreter */

typedef struct {
    const char *name;
    int version;
    const char *keys;
    const char *screen; /* a part of it */
    const char *file, *contents;
} CommandCase;

static const CommandCase command_cases[] = {
    {"dir", 1, "dir .txt\r",
     "A        TXT       6 01-01-80|B        TXT       5 01-01-80|2 files   727040 bytes free|A>",
     NULL, NULL},
    {"dir-wide", 1, "dir/w\r", "A        TXT    B        TXT    GO       BAT|3 files", NULL, NULL},
    {"type", 1, "type a.*\r", "|one|A>", NULL, NULL},
    {"copy-pattern", 1, "copy *.txt *.bak\r", "2 files copied", "A.BAK", "one\r\n\x1A"},
    {"copy-joins", 1, "copy a.txt+b.txt c\r", "1 file copied", "C", "one\r\ntwo\r\n\x1A"},
    {"copy-joins-binary", 1, "copy /b *.txt c.x\r", "1 file copied", "C.X", "one\r\n\x1Atwo\r\n"},
    {"copy-appends", 1, "copy b.txt+a.txt\r", "1 file copied", "B.TXT", "two\r\none\r\n\x1A"},
    {"copy-onto-itself", 1, "copy a.txt\r", "File cannot be copied onto itself", "A.TXT",
     "one\r\n\x1A"},
    {"copy-from-console", 1, "copy con c\rhi\r\x1A\r", "1 file copied", "C", "hi\r\n\x1A"},
    {"rename", 1, "ren ?.txt ?x.*\r", "A>", "BX.TXT", "two\r\n"},
    {"delete-asks", 1, "del *.*\rn", "Are you sure (Y/N)? n|A>", "B.TXT", "two\r\n"},
    {"delete", 1, "erase *.*\rydir\r", "File not found", "B.TXT", NULL},
    {"date", 1, "date 2-30-90\r6/27/83\rdate\r\r",
     "Invalid date|Enter new date: 6/27/83|A>date|Current date is Mon 06-27-1983", NULL, NULL},
    {"time", 1, "time 1:02p\rtime\r\r", "Current time is 13:02:", NULL, NULL},
    {"batch", 1, "go b.txt\r ", "A>type b.txt|two|A>pause|Strike a key when ready|A>rem go|A>",
     NULL, NULL},
    {"batch-broken-off", 1, "go b.txt\r\x03y", "Terminate batch file (Y/N)? y|A>|", NULL, NULL},
    {"template", 1,
     "type a.txt\r\x18"
     "ab\x1F\r",
     "A>type b.txt|two", NULL, NULL},
    {"control-f-is-ignored", 1, "type b\x06.txt\r", "A>type b.txt|two", NULL, NULL},
    {"format", 1, "format\ra1 ", "Format complete", "A.TXT", NULL},
    {"other-letter", 1, "b:\rtype b.txt\r ",
     "Insert disk for drive B:|and strike a key when ready|two|B>", NULL, NULL},
    {"unknown", 1, "md x\r", "Bad command or file name", NULL, NULL},
    {"to-basic-and-back", 1, "basic\r1 _SYSTEM(\"type a.txt\")\rSAVE\"S\"\r_SYSTEM\rbasic s\r",
     "one|A>", NULL, NULL},
    {"directories", 2, "md d\rmove a.txt d\rcd d\rcd\rcd..\rrd d\r",
     "A:\\D|A>cd..|A>rd d|*** Directory not empty", "D/A.TXT", "one\r\n\x1A"},
    {"redirection", 2, "echo a >c\rtype b.txt >>c\r", "A>", "C", "a\r\ntwo\r\n"},
    {"pipes", 2, "type b.txt | echo y | echo x >c\rdir %*\r", "File not found", "C", "x\r\n"},
    {"pipe-is-a-file", 2, "echo a|type \\%pipe1.$$$\r", "|a|A>", "%PIPE1.$$$", NULL},
    {"pipe-after-a-failure", 2, "type none|echo x >c\r", "*** File not found|A>", "C", NULL},
    {"output-fails", 2, "attrib +r b.txt\recho a >>b.txt\r", "*** Read only file", "B.TXT",
     "two\r\n"},
    {"editing-shows", 2,
     "echo abcdef\x1D\x1D\b\b\x12"
     "X\r",
     "A>echo abXef|abXef|A>", NULL, NULL},
    {"path", 2, "md d\rmove go.bat d\rpath \\d\rgo b.txt\r", "two|Strike a key", NULL, NULL},
    {"ram-disk", 2, "ramdisk 20\rcopy b.txt h:\rtype h:b.txt\rramdisk\r",
     "two|A>ramdisk|RAMDISK=32K", NULL, NULL},
    {"read-only", 2, "attrib +r b.txt\rdel b.txt\r", "*** Read only file", "B.TXT", "two\r\n"},
};

static void test_command(const void *data)
{
    const CommandCase *row = data;
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(Machine) machine =
        rig_boot(rig_image(scratch, "d.dsk", "A.TXT", "one\r\n\x1A", "B.TXT", "two\r\n", "GO.BAT",
                           "type %1\r\npause\r\nrem %0\r\n", NULL),
                 row->version);

    rig_type(scratch, machine, "CALL SYSTEM\rmode 80\r");
    for (const char *key = row->keys; *key; key++)
        rig_type(scratch, machine, (char[]){*key, 0});
    assert_contains(rig_screen(scratch, machine), row->screen);
    rig_save(machine);
    if (row->file)
        g_assert_cmpstr(rig_file(scratch, "d.dsk", row->file), ==, row->contents);
}

#define LEFT "\x1D"
#define UP "\x1E"
#define DOWN "\x1F"
#define HOME "\x0B"
#define INSERT "\x12"

/* Keys, and what the makers' MSX-DOS 2 then has in a buffer of 12. */
static void test_line_editor_of_version_2(void)
{
    static const char *const lines[][2] = {
        {UP, ""},
        {"abc" LEFT LEFT "X", "aXc"},
        {"def" LEFT LEFT INSERT "XY", "dXYef"},
        {"jkl" LEFT LEFT "\x7F", "jl"},
        {"mno" LEFT "\b", "mo"},
        {"pqr" HOME "X", "Xqr"},
        {"ab" LEFT INSERT "\x1B"
         "cd" LEFT "X",
         "cX"},
        {"0123456789AB" HOME INSERT "x", "0123456789AB"},
        {"one", "one"},
        {"two", "two"},
        {"three", "three"},
        {UP UP, "two"},
        {DOWN, "three"},
        {UP UP UP, "one"},
        {DOWN, "two"},
        {DOWN DOWN, "aXc"},
        {"x" UP "y", "aXcy"},
        {"", ""},
        {UP, "aXcy"},
    };
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(GBytes) program =
        rig_assemble(" org 100h\nagain: ld de,buffer\n ld c,10\n call 5\n ld hl,buffer+1\n"
                     "next: inc hl\n ld a,(buffer+1)\n add a,low (buffer+2)\n cp l\n jr z,again\n"
                     " ld e,(hl)\n ld c,5\n push hl\n call 5\n pop hl\n jr next\nbuffer: db 12\n");
    g_autoptr(Machine) machine = rig_start((MachineConfig){.program_kind = MACHINE_PROGRAM_COM,
                                                           .program = program,
                                                           .program_name = "A.COM",
                                                           .dos_version = 2});

    for (size_t i = 0; i < G_N_ELEMENTS(lines); i++) {
        g_autofree char *keys = g_strconcat(lines[i][0], "\r", NULL);
        g_assert_cmpstr(rig_type(scratch, machine, keys), ==, lines[i][1]);
    }
}

/* Starting */

static void test_autoexec(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(Machine) basic =
        rig_boot(rig_image(scratch, "1.dsk", "AUTOEXEC.BAS", "1 PRINT 6*7\r\n", NULL), 1);
    g_autoptr(Machine) batch =
        rig_boot(rig_image(scratch, "2.dsk", "AUTOEXEC.BAT", "rem up\r\n", NULL), 1);
    g_autoptr(Machine) system = rig_boot(
        rig_image(scratch, "3.dsk", "AUTOEXEC.BAS", "", "MSXDOS.SYS", "MSX-DOS version", NULL), 1);

    assert_contains(rig_screen(scratch, basic), "42|Ok");
    assert_contains(rig_screen(scratch, batch), "A>rem up|A>");
    g_assert_cmpstr(rig_screen(scratch, system), ==, "Kumiki DOS version 1|A>|");
}

static void test_memory_of_a_rom_disk(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(Machine) machine = machine_new(
        &(MachineConfig){.model = machine_model_get(MACHINE_MSX2), .dos_version = 1}, NULL);

    disk_service_match_rom_disk(&((Msx *)machine)->guest);
    g_assert_cmpstr(rig_type(scratch, machine, "LPRINT HEX$(PEEK(&HFC4A)+256*PEEK(&HFC4B))\r"), ==,
                    "E2CB\r\n");
}

/* It is called with the BIOS in page 0, and then with RAM there and the disk ROM in page 1. */
static void test_boot_sector(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(DiskImage) image = disk_image_new("d", FAT_MEDIA_720K, 1);
    g_autoptr(GBytes) code = rig_assemble(
        " org 0C01Eh\n jr c,second\n ld a,(0)\n ld (9000h),a\n ret\n"
        "second: ld (9001h),a\n ld (9002h),hl\n ld (9004h),de\n ld a,(0)\n ld (9006h),a\n"
        " ld a,(4000h)\n ld (9007h),a\n call 0F36Bh\n ld a,5\n ld (4000h),a\n ld a,(4000h)\n"
        " ld (9008h),a\n jr $\n");

    memcpy(image->fat.bytes + 0x1E, g_bytes_get_data(code, NULL), g_bytes_get_size(code));

    g_autoptr(Machine) machine =
        rig_boot(scratch_write_bytes(scratch, "d.dsk", image->fat.bytes, image->size), 1);
    g_assert_cmpstr(dump(scratch, machine, REPORT, 9), ==, "F3 00 23 F3 68 F3 C3 41 05");
}

/* As the makers' Disk BASIC 1 answers. */
static void test_basic_errors(void)
{
    static const struct {
        const char *statement, *printed;
    } cases[] = {
        {"OPEN\"A.*\"FOR INPUT AS1", " 56 "},
        {"OPEN\"A\"FOR INPUT AS1 LEN=9", " 2 "},
        {"FILES\"\"", " 56 "},
        {"KILL\"CON\"", " 53 "},
        {"KILL\"CAS:A\"", " 62 "},
        {"OPEN\"A\"FOR INPUT AS1:COPY\"A\"TO\"B\"", " 64 "},
        {"OPEN\"CRT:\"FOR OUTPUT AS1:FIELD1,1ASA$", " 5 "},
        {"OPEN\"A\"AS1:PUT1,3000", " 66 "},
        {"CALL MKDIR(\"D\")", " 2 "},
    };
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(Machine) machine = rig_boot(rig_image(scratch, "d.dsk", "A", "text", NULL), 1);

    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *keys = g_strconcat(cases[i].statement, "\rLPRINT ERR:CLOSE\r", NULL);
        assert_contains(rig_type(scratch, machine, keys), cases[i].printed);
    }
}

static void test_bit_block_transfer(void)
{
    g_autoptr(Scratch) scratch = scratch_new();
    g_autoptr(GBytes) code = rig_assemble(
        " org 0C000h-7\n db 0FEh\n dw start,last,start\n"
        "start: ld hl,save\n ld ix,SUB_BLTDV\n call blit\n ld hl,load\n ld ix,SUB_BLTVD\n call "
        "blit\n"
        " ld hl,fetch\n ld ix,SUB_BLTMD\n call blit\n ld hl,store\n ld ix,SUB_BLTDM\n"
        "blit: ld de,BLIT_SX\n ld bc,15\n ldir\n ld hl,BLIT_SX\n jp EXTROM\n"
        "save: dw 0,0,picture,0,3,1,0,0\nload: dw picture,0,10,5,0,0,0,0\n"
        "fetch: dw picture,0,0C800h,0C805h,0,0,0,0\nstore: dw 0C804h,0C805h,part,0,0,0,0,0\n"
        "picture: db '\"p.pic\"',0\npart: db '\"a:part\"'\nlast: db 0\n");
    g_autoptr(Machine) machine = rig_start((MachineConfig){
        .disk_path = rig_image(scratch, "d.dsk", NULL),
        .disk_files = &(MachineFile){"B", code},
        .disk_file_count = 1,
    });

    g_assert_cmpstr(rig_type(scratch, machine,
                             "SCREEN5:VPOKE0,&H12:VPOKE1,&H3F:BLOAD\"B\",R:"
                             "FORI=10TO13:LPRINTPOINT(I,5);:NEXT\r"),
                    ==, " 1  2  3  4 \r\n");
    rig_save(machine);
    g_assert_cmpstr(dump(scratch, machine, 0xC800, 6), ==, "03 00 01 00 12 30");
    g_assert_cmpstr(rig_file(scratch, "d.dsk", "PART"), ==, "\x12\x30");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (size_t i = 0; i < G_N_ELEMENTS(program_cases); i++) {
        g_autofree char *path = g_strconcat("/dos/program/", program_cases[i].name, NULL);
        g_test_add_data_func(path, &program_cases[i], test_program);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(command_cases); i++) {
        g_autofree char *path = g_strconcat("/dos/command/", command_cases[i].name, NULL);
        g_test_add_data_func(path, &command_cases[i], test_command);
    }
    g_test_add_func("/dos/line-editor-of-version-2", test_line_editor_of_version_2);
    g_test_add_func("/dos/autoexec", test_autoexec);
    g_test_add_func("/dos/memory-of-a-rom-disk", test_memory_of_a_rom_disk);
    g_test_add_func("/dos/basic-errors", test_basic_errors);
    g_test_add_func("/dos/boot-sector", test_boot_sector);
    g_test_add_func("/dos/bit-block-transfer", test_bit_block_transfer);
    return g_test_run();
}
