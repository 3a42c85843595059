/* Paths, directory entries, open files and their handles. */
#pragma once

#include "emu/firmware/disk/dos.h"

/* A name in a directory. It is good only for the step that made it. */
typedef struct {
    uint8_t number; /* of the drive, as the program knows it */
    uint8_t drive;
    Fat fat;
    DosTrail trail;
    uint16_t directory;
    FatName name; /* all spaces if the path has no last item */
    DosDevice device;
    FatSlot slot; /* once it has been found or made */
} DosPlace;

/* paths.c */

enum {
    PATH_HAS_CHARACTERS = 0x01,
    PATH_HAS_DIRECTORY = 0x02,
    PATH_HAS_DRIVE = 0x04,
    PATH_HAS_STEM = 0x08,
    PATH_HAS_EXTENSION = 0x10,
    PATH_IS_PATTERN = 0x20,
    PATH_IS_DOTS = 0x40,
    PATH_IS_TWO_DOTS = 0x80,
};

/* Reads one item, adds to `flags`, and returns what follows it. */
const char *path_parse_name(const Dos *dos, const char *text, FatName *name, uint8_t *flags);
/* All of `text` must be one item. */
DosError path_read_name(const Dos *dos, const char *text, FatName *name);
void path_read_volume_name(const char *text, FatName *name);
bool path_name_is_blank(const FatName *name);
FatName path_any_name(void);
DosDevice path_device(const FatName *name);
/* Without a drive or a leading backslash. `last` may be NULL. Returns where the last item is. */
size_t path_format(const DosTrail *trail, const FatName *last, char text[DOS_LINE_SIZE]);

/* The current directory of a drive, with a name in it. */
DosError path_start(Dos *dos, uint8_t number, FatName name, DosPlace *place);
/* Follows a path as far as the directory of its last item. */
DosError path_locate(Dos *dos, const char *path, DosPlace *place);
/* The same, on drive `number` unless the path names another. */
DosError path_locate_from(Dos *dos, uint8_t number, const char *path, DosPlace *place);
bool path_is_too_long(const DosPlace *place);
/* Goes into the directory that the place names, if it names anything. */
DosError path_enter(Dos *dos, DosPlace *place);
/* Sets the slot of the file or directory that a place names; a device has none. */
DosError path_find(Dos *dos, DosPlace *place);
DosError path_change_directory(Dos *dos, const char *path);

/* entries.c */

/* The next entry from `*index` on that fits the place's name and the search attributes. */
FatSlot entry_search(const DosPlace *place, uint8_t attributes, uint16_t *index);
/* Makes the entry, or empties an old file. `attributes` may include DOS_MUST_BE_NEW. */
DosError entry_create(Dos *dos, DosPlace *place, uint8_t attributes);
/* Of these, `own` is the caller's open file, or NULL; no other may have the entry open. */
DosError entry_delete(Dos *dos, DosPlace *place, const DosFile *own);
DosError entry_rename(Dos *dos, DosPlace *place, const FatName *pattern, const DosFile *own);
DosError entry_move(Dos *dos, DosPlace *place, const char *path, const DosFile *own);
DosError entry_set_attributes(Dos *dos, DosPlace *place, uint8_t attributes, const DosFile *own);
DosError entry_set_stamp(Dos *dos, DosPlace *place, FatStamp stamp, const DosFile *own);
/* Marks a file as written just now. */
void entry_touch(Dos *dos, Fat *fat, FatSlot slot);
/* The size that the makers' system would have in the directory. That stays as it was from the first
 * of these two until the second. */
uint32_t entry_listed_size(const Dos *dos, const DosPlace *place);
void entry_note_unclosed(Dos *dos, const DosPlace *place);
void entry_forget_unclosed(Dos *dos, const DosPlace *place);
/* Runs one of the above on every ordinary file that fits the place's name. */
DosError entry_delete_all(Dos *dos, DosPlace *place);
DosError entry_rename_all(Dos *dos, DosPlace *place, const FatName *pattern);

/* entry_calls.c */

/* What a program means by a path or a file info block at that address. */
DosError entry_find_argument(Dos *dos, uint16_t address, DosPlace *place);

/* files.c */

typedef enum {
    DOS_STANDARD_INPUT,
    DOS_STANDARD_OUTPUT,
    DOS_STANDARD_ERROR,
    DOS_STANDARD_AUXILIARY,
    DOS_STANDARD_PRINTER,
} DosStandardHandle;

/* Of a place that has been found, with no handle yet. */
DosError dos_file_open(const DosPlace *place, uint8_t mode, DosFile *file);
/* Where an open file is. */
DosError dos_file_place(Dos *dos, const DosFile *file, DosPlace *place);
bool dos_file_is_at(const DosFile *file, const DosPlace *place);
/* Whether a handle has it open, other than those of `own`. */
bool dos_file_is_in_use(const Dos *dos, const DosPlace *place, const DosFile *own);
/* Lets everyone see the size that it has now. */
void dos_file_ensure(Dos *dos, const DosFile *file);
/* 0 for a device. */
uint32_t dos_file_size(Dos *dos, const DosFile *file);
/* `count` is how many bytes are wanted, and then how many there were. */
DosError dos_file_read(Dos *dos, DosFile *file, uint8_t *bytes, uint32_t *count);
/* At most CONSOLE_STEP_SIZE to a device. */
DosError dos_file_write(Dos *dos, DosFile *file, const uint8_t *bytes, uint32_t count);
/* Any amount of the caller's memory. They keep their count in the call's `progress`. */
DosError dos_file_read_memory(Dos *dos, DosCall *call, DosFile *file, uint16_t address,
                              uint32_t count);
DosError dos_file_write_memory(Dos *dos, DosCall *call, DosFile *file, uint16_t address,
                               uint32_t count);

DosError handle_find(Dos *dos, uint8_t handle, DosFile **file);
/* Gives the lowest free handle. */
DosError handle_add(Dos *dos, DosFile file, uint8_t *handle);
DosError handle_duplicate(Dos *dos, DosFile *file, uint8_t *handle);
void handle_close(Dos *dos, uint8_t handle);
