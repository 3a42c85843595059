/* The host's sound device and game controllers, through SDL. Either may be missing. */
#pragma once

#include "app/session/run/player.h"

typedef struct IdeDevices IdeDevices;

IdeDevices *ide_devices_new(Player *player);
void ide_devices_free(IdeDevices *self);

/* Opens or closes the sound device in the background. A closed one costs no processor time. */
void ide_devices_set_playing(IdeDevices *self, bool playing);

void ide_devices_set_volume(IdeDevices *self, int percent);

/* What is held on the first two game controllers, as MACHINE_JOYSTICK_ and MACHINE_BUTTON_ bits. */
void ide_devices_read_controllers(IdeDevices *self, uint8_t held[2]);
