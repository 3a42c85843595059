/* What our KERNAL leaves to C: the devices on the serial bus, and the tape. It reaches them a byte
 * at a time, with the commands that would go over the wires. */
#include "emu/vic/board.h"

#include "emu/vic/storage/drive.h"
#include "emu/vic/storage/tape.h"

/* As in resources/firmware/vic/constants.inc. */
typedef enum {
    FUNCTION_IDLE,
    FUNCTION_ATTENTION, /* A is a command */
    FUNCTION_SEND,
    FUNCTION_RECEIVE,
    FUNCTION_OPEN_TAPE, /* A is a TapeMode; carry and the KERNAL's error number if it fails */
} Function;

enum {
    STATUS = 0x90,
    TAPE1 = 0xB2,
    FNLEN = 0xB7,
    FNADR = 0xBB,
    TAPE_HEADER_NAME = 5,

    STATUS_TIMED_OUT = 0x02,
    STATUS_END = 0x40,
    STATUS_NO_DEVICE = 0x80,
    ERROR_FILE_NOT_FOUND = 4,
    ERROR_NO_DEVICE = 5,

    DEVICE_TAPE = 1,
    DEVICE_PRINTER = 4,
    DEVICE_DISK = 8,
    DEVICE_NONE = 31, /* UNLISTEN and UNTALK name it */

    COMMAND_GROUP = 0xE0,
    COMMAND_LISTEN = 0x20,
    COMMAND_TALK = 0x40,
    SECONDARY_KIND = 0xF0,
    SECONDARY_CHANNEL = 0x0F,
    SECONDARY_CLOSE = 0xE0,
    SECONDARY_OPEN = 0xF0,

    BYTE_CYCLES = 60,
};

typedef struct {
    uint8_t listener, talker;
    uint8_t secondary;
    bool is_powered;
    Drive drive;
    Tape tape;
} DeviceState;

typedef struct VicDevices {
    Guest *guest;
    DeviceState *state;
    Volume *disk, *tape; /* either may be NULL, and they may be the same */
} VicDevices;

static void note_status(const VicDevices *devices, uint8_t bits)
{
    guest_write(devices->guest, STATUS, guest_read(devices->guest, STATUS) | bits);
}

static bool is_present(const VicDevices *devices, uint8_t device)
{
    return device == DEVICE_PRINTER || (device == DEVICE_DISK && devices->disk) ||
           (device == DEVICE_TAPE && devices->tape);
}

static void take_secondary(const VicDevices *devices, uint8_t secondary)
{
    DeviceState *state = devices->state;

    state->secondary = secondary;
    if ((secondary & SECONDARY_KIND) != SECONDARY_CLOSE)
        return;
    if (state->listener == DEVICE_DISK)
        drive_close(&state->drive, devices->disk, secondary & SECONDARY_CHANNEL);
    else if (state->listener == DEVICE_TAPE)
        tape_close(&state->tape, devices->tape);
}

static void take_command(const VicDevices *devices, uint8_t command)
{
    DeviceState *state = devices->state;
    uint8_t group = command & COMMAND_GROUP, device = command & ~COMMAND_GROUP;

    if (group != COMMAND_LISTEN && group != COMMAND_TALK) {
        take_secondary(devices, command);
        return;
    }
    if (state->listener == DEVICE_DISK)
        drive_end_message(&state->drive, devices->disk, state->secondary & SECONDARY_CHANNEL,
                          (state->secondary & SECONDARY_KIND) == SECONDARY_OPEN);
    state->listener = state->talker = state->secondary = 0;
    if (is_present(devices, device))
        *(group == COMMAND_LISTEN ? &state->listener : &state->talker) = device;
    else if (device != DEVICE_NONE)
        note_status(devices, STATUS_NO_DEVICE);
}

static void send(const VicDevices *devices, uint8_t byte)
{
    DeviceState *state = devices->state;
    bool is_name = (state->secondary & SECONDARY_KIND) == SECONDARY_OPEN;

    if (state->listener == DEVICE_DISK)
        drive_write(&state->drive, devices->disk, state->secondary & SECONDARY_CHANNEL, is_name,
                    byte);
    else if (state->listener == DEVICE_TAPE)
        tape_write(&state->tape, devices->tape, byte);
    else if (state->listener != DEVICE_PRINTER)
        note_status(devices, STATUS_NO_DEVICE);
    else if (!is_name)
        machine_print(devices->guest->machine, byte);
}

static uint8_t receive(const VicDevices *devices)
{
    DeviceState *state = devices->state;
    bool is_last = true;
    int byte = -1;

    if (state->talker == DEVICE_DISK)
        byte = drive_read(&state->drive, devices->disk, state->secondary & SECONDARY_CHANNEL,
                          &is_last);
    else if (state->talker == DEVICE_TAPE)
        byte = tape_read(&state->tape, devices->tape, &is_last);
    note_status(devices, byte < 0 ? STATUS_END | STATUS_TIMED_OUT : is_last ? STATUS_END : 0);
    return byte < 0 ? '\r' : byte;
}

/* The name that it finds goes where a tape's header would put it. */
static uint8_t open_tape(const VicDevices *devices, TapeMode mode)
{
    Guest *guest = devices->guest;
    CbmName name = {.length = MIN(guest_read(guest, FNLEN), CBM_NAME_SIZE)};

    if (!devices->tape)
        return ERROR_NO_DEVICE;
    for (int i = 0; i < name.length; i++)
        name.text[i] = guest_read(guest, guest_read_word(guest, FNADR) + i);
    if (!tape_open(&devices->state->tape, devices->tape, mode, &name))
        return mode == TAPE_SAVE || mode == TAPE_WRITE ? ERROR_NO_DEVICE : ERROR_FILE_NOT_FOUND;
    for (int i = 0; i < CBM_NAME_SIZE; i++)
        guest_write(guest, guest_read_word(guest, TAPE1) + TAPE_HEADER_NAME + i,
                    i < name.length ? name.text[i] : ' ');
    return 0;
}

/* A reset has wiped the channels, and with them all hope of closing their files. */
static void power_on(const VicDevices *devices)
{
    devices->state->is_powered = true;
    drive_reset(&devices->state->drive);
    if (devices->disk)
        volume_abandon_unclosed(devices->disk);
    if (devices->tape)
        volume_abandon_unclosed(devices->tape);
}

static void enter(void *service, uint8_t function)
{
    const VicDevices *devices = service;
    Guest *guest = devices->guest;
    uint8_t a = guest_get(guest, GUEST_A);

    if (!devices->state->is_powered)
        power_on(devices);
    switch (function) {
    case FUNCTION_ATTENTION: take_command(devices, a); break;
    case FUNCTION_SEND: send(devices, a); break;
    case FUNCTION_RECEIVE: a = receive(devices); break;
    case FUNCTION_OPEN_TAPE: a = open_tape(devices, a); break;
    default: guest_idle(guest); return;
    }
    guest_set(guest, GUEST_A, a);
    guest_set_flag(guest, GUEST_FLAG_CARRY, function == FUNCTION_OPEN_TAPE && a);
    guest_spend(guest, BYTE_CYCLES);
}

static void *open_service(Guest *guest, void *state, void *argument G_GNUC_UNUSED)
{
    VicDevices *devices = g_new0(VicDevices, 1);

    devices->guest = guest;
    devices->state = state;
    return devices;
}

static void close_service(void *service)
{
    VicDevices *devices = service;

    if (devices->tape != devices->disk)
        volume_free(devices->tape);
    volume_free(devices->disk);
    g_free(devices);
}

static const ServiceClass KERNAL_SERVICE = {
    .id = SERVICE_KERNAL,
    .state_size = sizeof(DeviceState),
    .open = open_service,
    .close = close_service,
    .enter = enter,
};

static bool is_folder(const char *path)
{
    return path && g_file_test(path, G_FILE_TEST_IS_DIR);
}

static bool is_same_place(const char *one, const char *other)
{
    g_autofree char *first = g_canonicalize_filename(one, NULL);
    g_autofree char *second = g_canonicalize_filename(other, NULL);

    return g_str_equal(first, second);
}

/* A folder may have been offered without being asked for, and so is no reason to refuse. */
static bool refuse_media(const MachineConfig *config, GError **error)
{
    const char *path = config->tape_path              ? config->tape_path
                       : is_folder(config->disk_path) ? NULL
                                                      : config->disk_path;

    if (path)
        g_set_error(error, MACHINE_ERROR, MACHINE_ERROR_CONFIG,
                    "%s: the VIC's disk and tape need the built-in firmware", path);
    return !path;
}

bool vic_connect_devices(Vic *vic, const MachineConfig *config, GError **error)
{
    const char *disk = config->disk_path, *tape = config->tape_path;
    StateMap *map = &vic->machine.state;

    if (!vic->has_own_firmware)
        return refuse_media(config, error);

    VicDevices *devices = vic->devices = guest_install(&vic->guest, &KERNAL_SERVICE, NULL);
    devices->disk = disk ? volume_open(disk, map, error) : NULL;
    if (disk && !devices->disk)
        return false;
    if (tape && !(disk && is_same_place(disk, tape))) {
        devices->tape = volume_open(tape, map, error);
        return devices->tape != NULL;
    }
    devices->tape = devices->disk;
    return true;
}

GBytes *vic_first_program(Vic *vic, const MachineConfig *config)
{
    if (!vic->devices)
        return NULL;

    Volume *volume = config->disk_path ? vic->devices->disk : vic->devices->tape;
    int file = volume ? volume_find(volume, &CBM_ANY_NAME, CBM_FILE_PRG, 0) : VOLUME_NO_FILE;
    vic->program_device = config->disk_path ? DEVICE_DISK : DEVICE_TAPE;
    return file == VOLUME_NO_FILE ? NULL : volume_contents(volume, file);
}

bool vic_save_media(Machine *machine, GPtrArray *unsaved, GError **error)
{
    const VicDevices *devices = ((Vic *)machine)->devices;

    if (!devices)
        return true;

    bool saved = !devices->disk || volume_save(devices->disk, unsaved, error);
    if (devices->tape && devices->tape != devices->disk)
        saved &= volume_save(devices->tape, unsaved, saved ? error : NULL);
    return saved;
}
