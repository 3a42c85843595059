/* Makes the machine that runs a build. */
#pragma once

#include "app/session/project/build.h"
#include "emu/core/machine.h"

/* What the clock chip shows where runs must repeat exactly: noon on 1 January 2000. */
#define LAUNCH_FIXED_CLOCK_TIME INT64_C(946728000)

typedef struct {
    int64_t clock_time;
    /* Make the project's folder the disk of a program that uses files and has been given none. */
    bool offer_folder;
} LaunchOptions;

/* The host's local time, as LaunchOptions wants it. */
int64_t launch_host_clock_time(void);

/* A machine at power-on, drawing and sounding nothing yet. The build must have succeeded. */
Machine *launch_machine(const Build *build, const LaunchOptions *options, GError **error);
