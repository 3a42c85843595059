/* The current project, which follows the active tab, and its latest build. Every pause in typing
 * builds the open text in the background; the problems go to IdeProblems.
 *
 * Signals, both void (IdeBuilder *): "project-changed" and "built". */
#pragma once

#include "app/ide/editor/problems.h"
#include "app/ide/editor/tabs.h"
#include "app/ide/shell/messages.h"
#include "app/session/project/build.h"

#define IDE_TYPE_BUILDER (ide_builder_get_type())
G_DECLARE_FINAL_TYPE(IdeBuilder, ide_builder, IDE, BUILDER, GObject)

IdeBuilder *ide_builder_new(IdeTabs *tabs, IdeProblems *problems, IdeMessages *messages);

/* Both may be NULL. The project's paths are absolute. */
Project *ide_builder_get_project(IdeBuilder *self);
void ide_builder_set_project(IdeBuilder *self, Project *project);

/* The current project's latest build, failed or not; NULL before the first. What the machine is
 * running may be older: see ide_runner_get_build(). */
Build *ide_builder_get_build(IdeBuilder *self);

/* Whether nothing has been edited since the latest build began. */
bool ide_builder_is_current(IdeBuilder *self);

/* Builds now, with the project's outside command if it has one and the user agrees, and then calls
 * `done`. It is not called if the project changes or another request is made first. */
typedef void (*IdeBuildFunc)(Build *build, gpointer data);
void ide_builder_request(IdeBuilder *self, IdeBuildFunc done, gpointer data);

/* Makes edits build at once, rather than after a pause. */
void ide_builder_set_eager(IdeBuilder *self, bool eager);

/* Changes one of target_set()'s settings; NULL leaves it open. The machine, region and mapper go
 * into the project file if there is one. All else lasts as long as the window. */
void ide_builder_set_option(IdeBuilder *self, const char *name, const char *value);
void ide_builder_override(IdeBuilder *self, const Target *overrides);

/* Fills an empty target with what the project and the user have chosen, and nothing inferred. */
void ide_builder_get_choices(IdeBuilder *self, Target *target);

/* The main program or binary that a file is part of, and its index there; or NULL. */
AsmResult *ide_build_find_assembly(const Build *build, const char *path, int32_t *file);
