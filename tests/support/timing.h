/* Timing, for the benchmarks. No test depends on it. */
#pragma once

#include <glib.h>
#include <stdint.h>

/* `start` is from g_get_monotonic_time(). */
double timing_milliseconds_since(int64_t start);

/* Leaves the values sorted. */
double timing_median(double *values, size_t count);
