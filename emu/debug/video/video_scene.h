/* A video chip at one moment, described so that one inspector serves every family.
 *
 * A scene offers sheets: grids of cells, such as sprites, tiles or a bitmap page. For any dot of a
 * sheet it says which bits of which bytes make it. Drawing, painting, copying, importing and "who
 * drew this?" all follow from that, and a family writes none of them. */
#pragma once

#include "emu/core/hooks.h"
#include "emu/core/machine.h"

enum {
    VIDEO_TRANSPARENT = -1, /* a colour number */
    VIDEO_AS_SET = -1,      /* in VideoOverrides */
    VIDEO_MAX_INKS = 4,
    VIDEO_MAX_COLOURS = 256,
    VIDEO_MAX_PALETTE = 16,
    VIDEO_MAX_SHEETS = 8,
    VIDEO_MAX_SPRITES = 32,
    VIDEO_MAX_REGIONS = 8,
    VIDEO_MAX_SETTINGS = 8,
    VIDEO_MAX_MARKS = 2,
};

/* Addressed as the machine's hooks report it. */
typedef struct {
    MachineSpace space;
    uint32_t address;
} VideoByte;

/* Adjacent bits of a byte. With no bits it is absent. */
typedef struct {
    VideoByte byte;
    uint8_t mask;
} VideoField;

typedef enum {
    VIDEO_INK_FIXED,    /* `colour` */
    VIDEO_INK_OWN,      /* in `field`, which belongs to the graphics */
    VIDEO_INK_SHARED,   /* in `field`, which the whole screen depends on */
    VIDEO_INK_UNSTORED, /* shown as `colour`; dots with equal `field` would share one */
} VideoInkKind;

typedef struct {
    VideoInkKind kind;
    VideoField field;
    int colour;
} VideoInk;

typedef struct {
    VideoField value; /* chooses an ink or, where there are none, is the colour's number */
    int ink_count;
    VideoInk inks[VIDEO_MAX_INKS];
    int foreground;  /* the ink that gives way to a new colour */
    VideoField name; /* what put this pattern here */
    uint32_t pixel;  /* as the chip shows it; 0 if transparent */
} VideoDot;

typedef struct {
    int x, y, width, height;
} VideoRectangle;

typedef enum {
    VIDEO_VIEW_SPRITES,
    VIDEO_VIEW_TILES,
    VIDEO_VIEW_MAP,
    VIDEO_VIEW_BITMAP,
    VIDEO_VIEW_COUNT,
} VideoView;

typedef struct {
    VideoView view;
    char title[32];
    int kind, page; /* for the family's own use */
    int columns, rows;
    int cell_width, cell_height;
    int number_step;     /* of sprites: what each cell adds to the number under it */
    bool narrow_dots;    /* half as wide as they are high */
    bool is_on_screen;   /* the one of its view that the chip shows now */
    bool cell_is_sprite; /* cell N shows VideoScene.sprites[N] */
    bool uses_palette;   /* `colours` follow VideoScene.palette */
    int colour_count;
    uint32_t colours[VIDEO_MAX_COLOURS];
    /* What the last drawing command wrote, then what it read; a width of 0 is none. */
    VideoRectangle marks[VIDEO_MAX_MARKS];
} VideoSheet;

typedef struct {
    VideoRectangle place; /* on the 640x480 screen */
    bool shown;           /* some of it lies in the display area */
    int dropped_lines;    /* on which it is beyond the limit */
    VideoByte x, y;       /* a step of these moves it by two pixels of the screen */
    int last_y;           /* the Y that would hide it and all later sprites */
} VideoSprite;

typedef struct {
    uint32_t pixel;
    VideoField levels[3]; /* red, green and blue; absent where the colours are fixed */
} VideoPaletteEntry;

/* A table, in the addresses that the user knows. */
typedef struct {
    const char *name;
    uint32_t start, size;
} VideoRegion;

/* Something that the user may override, to see memory as another mode or place would show it. */
typedef struct {
    const char *name;
    const char *const *choices; /* NULL-terminated and untranslated; NULL for an address */
    int value;
} VideoSetting;

/* One for each of VideoScene.settings. */
typedef struct {
    int values[VIDEO_MAX_SETTINGS];
} VideoOverrides;

typedef struct {
    char name[8];
    uint8_t value;
    VideoByte byte; /* in MACHINE_SPACE_COUNT if programs cannot write it */
    char meaning[256];
} VideoRegister;

/* Rows of 0xAARRGGBB. */
typedef struct {
    int width, height;
    uint32_t pixels[];
} VideoPicture;

typedef struct VideoScene VideoScene;
typedef struct VideoEdit VideoEdit;

typedef struct {
    /* Any address may be asked for; one beyond the memory reads as 0. */
    uint8_t (*read)(const VideoScene *scene, VideoByte byte);
    /* The byte's offset in one of Machine.memories, whose name goes to `memory`. */
    uint32_t (*find)(const VideoScene *scene, VideoByte byte, const char **memory);
    /* The byte that a program reaches `distance` addresses further on. */
    VideoByte (*offset)(const VideoScene *scene, VideoByte byte, int distance);
    /* These two get a zeroed dot. The second takes a point of the 640x480 screen. */
    void (*locate)(const VideoScene *scene, const VideoSheet *sheet, int x, int y, VideoDot *dot);
    void (*locate_on_screen)(const VideoScene *scene, int x, int y, VideoDot *dot);
    /* A few short lines about the cell that holds a dot, the first being its name. */
    char *(*describe)(const VideoScene *scene, const VideoSheet *sheet, int x, int y);
    /* Appends VideoRegisters. */
    void (*list_registers)(const VideoScene *scene, GArray *registers);
    /* The picture that the chip would show if nothing changed. */
    void (*draw)(const VideoScene *scene, VideoFrame *frame);

    /* The rest may be NULL. */
    /* The screen as a file that the machine's BASIC loads; NULL if `screen_extension` is. */
    GBytes *(*save_screen)(const VideoScene *scene);
    /* Imports into a sheet whose dots have no colours of their own. False for any other. */
    bool (*encode)(VideoEdit *edit, const VideoSheet *sheet, const VideoPicture *picture);
} VideoSceneClass;

/* A family's own struct begins with this, and is one block of memory. */
struct VideoScene {
    const VideoSceneClass *class;
    const char *chip;      /* such as "V9938" */
    const char *chip_kind; /* such as "VDP" */
    char mode[64];
    const char *screen_extension;    /* such as ".sc5", or NULL */
    bool has_view[VIDEO_VIEW_COUNT]; /* in some mode of this chip */

    VideoSheet sheets[VIDEO_MAX_SHEETS];
    int sheet_count;
    VideoSprite sprites[VIDEO_MAX_SPRITES];
    int sprite_count;
    VideoPaletteEntry palette[VIDEO_MAX_PALETTE];
    int palette_size;
    VideoRegion regions[VIDEO_MAX_REGIONS];
    int region_count;
    uint32_t memory_size;
    VideoSetting settings[VIDEO_MAX_SETTINGS];
    int setting_count;

    /* The beam. Line 0 is the first of the display area. */
    Ticks line_zero; /* when it starts in this frame */
    Ticks line_ticks;
    int frame_lines;
    int screen_top;     /* its Y on the 640x480 screen */
    double line_height; /* there */
};

VideoOverrides video_overrides_none(void);

/* `overrides` may be NULL. Release the scene with g_free(). */
VideoScene *video_scene_capture(const Machine *machine, const VideoOverrides *overrides);

/* The `number`th sheet of a view, or NULL. */
const VideoSheet *video_scene_sheet(const VideoScene *scene, VideoView view, int number);

VideoDot video_scene_dot(const VideoScene *scene, const VideoSheet *sheet, int x, int y);
VideoDot video_scene_screen_dot(const VideoScene *scene, int x, int y);

uint8_t video_scene_field(const VideoScene *scene, VideoField field);
/* The colour's number, or VIDEO_TRANSPARENT. */
int video_scene_dot_colour(const VideoScene *scene, const VideoDot *dot);

/* The front sprite whose box holds a point of the screen, or -1. */
int video_scene_sprite_at(const VideoScene *scene, int x, int y);

/* When the beam next starts a line, at or after `now`. */
Ticks video_scene_line_time(const VideoScene *scene, int line, Ticks now);

/* Part of a sheet, or with `area` NULL all of it. Release it with g_free(). */
VideoPicture *video_scene_picture(const VideoScene *scene, const VideoSheet *sheet,
                                  const VideoRectangle *area);
/* All transparent. */
VideoPicture *video_picture_new(int width, int height);

/* The whole sheet, in dots. */
VideoRectangle video_sheet_area(const VideoSheet *sheet);
bool video_rectangle_contains(const VideoRectangle *rectangle, int x, int y);
bool video_regions_overlap(const VideoRegion *one, const VideoRegion *other);

static inline int video_field_shift(VideoField field)
{
    return g_bit_nth_lsf(field.mask, -1);
}

/* A number that tells bytes apart, and sorts them by address. */
static inline uint32_t video_byte_key(VideoByte byte)
{
    return (uint32_t)byte.space << 24 | byte.address;
}

/* For sorting VideoBytes, or anything that begins with one. */
int video_byte_compare(gconstpointer one, gconstpointer other);

/* For the families. */

/* `title` is copied. */
VideoSheet *video_scene_add_sheet(VideoScene *scene, VideoView view, const char *title);
void video_scene_add_region(VideoScene *scene, const char *name, uint32_t start, uint32_t size);
/* Sets the dot's pixel from its fields. */
void video_scene_resolve(const VideoScene *scene, const VideoSheet *sheet, VideoDot *dot);
void video_registers_add(GArray *registers, const char *name, VideoByte byte, uint8_t value,
                         const char *meaning);
