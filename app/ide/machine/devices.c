/* Sound output and game controllers. SDL can take a tenth of a second to find either, so they are
 * opened on a thread of their own. */
#include "app/ide/machine/devices.h"

#include "emu/audio/mixer.h"

#include <SDL.h>

/* Half as much ran dry under PulseAudio every few seconds, and more adds to the delay. */
enum { BUFFER_SAMPLES = 1024 };
enum { STICK_THRESHOLD = 16000, PORT_COUNT = 2 };

struct IdeDevices {
    Player *player;
    GThreadPool *worker;
    int wants_sound, volume, has_controllers; /* atomic */

    /* The worker's. */
    bool is_started;
    bool sound_is_missing;
    SDL_AudioDeviceID sound;

    /* The main thread's. */
    SDL_GameController *controllers[PORT_COUNT];
    int joystick_count;
};

static const struct {
    SDL_GameControllerButton button;
    uint8_t bit;
} buttons[] = {
    {SDL_CONTROLLER_BUTTON_DPAD_UP, MACHINE_JOYSTICK_UP},
    {SDL_CONTROLLER_BUTTON_DPAD_DOWN, MACHINE_JOYSTICK_DOWN},
    {SDL_CONTROLLER_BUTTON_DPAD_LEFT, MACHINE_JOYSTICK_LEFT},
    {SDL_CONTROLLER_BUTTON_DPAD_RIGHT, MACHINE_JOYSTICK_RIGHT},
    {SDL_CONTROLLER_BUTTON_A, MACHINE_BUTTON_A},
    {SDL_CONTROLLER_BUTTON_Y, MACHINE_BUTTON_A},
    {SDL_CONTROLLER_BUTTON_B, MACHINE_BUTTON_B},
    {SDL_CONTROLLER_BUTTON_X, MACHINE_BUTTON_B},
};

static void fill_buffer(void *data, Uint8 *buffer, int size)
{
    IdeDevices *self = data;
    int16_t *samples = (int16_t *)buffer;
    size_t count = size / sizeof *samples;
    int volume = g_atomic_int_get(&self->volume);
    player_read_sound(self->player, samples, count);
    /* Squared, as the ear hears it. */
    for (size_t i = 0; i < count; i++)
        samples[i] = (int16_t)(samples[i] * volume * volume / (100 * 100));
}

static void ignore_alsa_error(G_GNUC_UNUSED const char *file, G_GNUC_UNUSED int line,
                              G_GNUC_UNUSED const char *function, G_GNUC_UNUSED int error,
                              G_GNUC_UNUSED const char *format, ...)
{
}

/* ALSA prints a page of errors where there is no sound card, which is no fault here. */
static void quieten_alsa(void)
{
    void *library = SDL_LoadObject("libasound.so.2");
    int (*set_handler)(void (*)(const char *, int, const char *, int, const char *, ...)) =
        library ? SDL_LoadFunction(library, "snd_lib_error_set_handler") : NULL;

    if (set_handler)
        set_handler(ignore_alsa_error);
}

static void open_sound(IdeDevices *self)
{
    SDL_AudioSpec wanted = {.freq = MIXER_SAMPLE_RATE,
                            .format = AUDIO_S16SYS,
                            .channels = 1,
                            .samples = BUFFER_SAMPLES,
                            .callback = fill_buffer,
                            .userdata = self};
    if (SDL_InitSubSystem(SDL_INIT_AUDIO) == 0)
        self->sound = SDL_OpenAudioDevice(NULL, 0, &wanted, NULL, 0);
    self->sound_is_missing = self->sound == 0;
    if (self->sound)
        SDL_PauseAudioDevice(self->sound, 0);
}

static void close_sound(IdeDevices *self)
{
    SDL_CloseAudioDevice(self->sound);
    SDL_QuitSubSystem(SDL_INIT_AUDIO);
    self->sound = 0;
}

static void work(gpointer data, G_GNUC_UNUSED gpointer pool_data)
{
    IdeDevices *self = data;
    bool wanted = g_atomic_int_get(&self->wants_sound);
    bool is_first = wanted && !self->is_started;

    if (is_first) {
        self->is_started = true;
        SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
        SDL_SetHint(SDL_HINT_JOYSTICK_ALLOW_BACKGROUND_EVENTS, "1");
        SDL_SetHint(SDL_HINT_AUDIO_DEVICE_APP_NAME, "Kumiki");
        quieten_alsa();
    }
    if (wanted && !self->sound && !self->sound_is_missing)
        open_sound(self);
    else if (!wanted && self->sound)
        close_sound(self);
    if (is_first && SDL_InitSubSystem(SDL_INIT_GAMECONTROLLER) == 0) {
        SDL_JoystickEventState(SDL_IGNORE);
        SDL_GameControllerEventState(SDL_IGNORE);
        g_atomic_int_set(&self->has_controllers, true);
    }
    SDL_TLSCleanup(); /* as SDL did not make this thread */
}

IdeDevices *ide_devices_new(Player *player)
{
    IdeDevices *self = g_new0(IdeDevices, 1);
    self->player = g_object_ref(player);
    self->worker = g_thread_pool_new(work, NULL, 1, FALSE, NULL);
    return self;
}

void ide_devices_free(IdeDevices *self)
{
    ide_devices_set_playing(self, false);
    g_thread_pool_free(self->worker, FALSE, TRUE);
    if (self->is_started)
        SDL_Quit();
    g_object_unref(self->player);
    g_free(self);
}

void ide_devices_set_playing(IdeDevices *self, bool playing)
{
    if (g_atomic_int_exchange(&self->wants_sound, playing) != playing)
        g_thread_pool_push(self->worker, self, NULL);
}

void ide_devices_set_volume(IdeDevices *self, int percent)
{
    g_atomic_int_set(&self->volume, percent);
}

static void reopen_controllers(IdeDevices *self)
{
    int port = 0;
    self->joystick_count = SDL_NumJoysticks();
    for (int i = 0; i < PORT_COUNT; i++)
        g_clear_pointer(&self->controllers[i], SDL_GameControllerClose);
    for (int i = 0; i < self->joystick_count && port < PORT_COUNT; i++) {
        self->controllers[port] = SDL_GameControllerOpen(i);
        port += self->controllers[port] != NULL;
    }
}

static uint8_t read_axis(SDL_GameController *controller, SDL_GameControllerAxis axis, uint8_t less,
                         uint8_t more)
{
    int position = SDL_GameControllerGetAxis(controller, axis);
    return position < -STICK_THRESHOLD ? less : position > STICK_THRESHOLD ? more : 0;
}

static uint8_t read_controller(SDL_GameController *controller)
{
    uint8_t held = read_axis(controller, SDL_CONTROLLER_AXIS_LEFTX, MACHINE_JOYSTICK_LEFT,
                             MACHINE_JOYSTICK_RIGHT) |
                   read_axis(controller, SDL_CONTROLLER_AXIS_LEFTY, MACHINE_JOYSTICK_UP,
                             MACHINE_JOYSTICK_DOWN);
    for (size_t i = 0; i < G_N_ELEMENTS(buttons); i++) {
        if (SDL_GameControllerGetButton(controller, buttons[i].button))
            held |= buttons[i].bit;
    }
    return held;
}

void ide_devices_read_controllers(IdeDevices *self, uint8_t held[2])
{
    if (g_atomic_int_get(&self->has_controllers)) {
        SDL_GameControllerUpdate();
        if (SDL_NumJoysticks() != self->joystick_count)
            reopen_controllers(self);
    }
    for (int port = 0; port < PORT_COUNT; port++)
        held[port] = self->controllers[port] ? read_controller(self->controllers[port]) : 0;
}
