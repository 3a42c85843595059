/* Pictures of the examples. */
#include "app/ide/project/thumbnails.h"

#include "app/session/files/file.h"
#include "app/session/project/examples.h"
#include "app/session/run/run.h"

#include <glib/gstdio.h>

#define SECONDS_SHOWN 12.0

struct IdeThumbnails {
    GThreadPool *worker;
    int is_closing; /* atomic */
};

typedef struct {
    char *example;
    GWeakRef image;
    int width, height, scale;
    GdkPixbuf *picture;
} Request;

static GBytes *run_example(IdeThumbnails *self, const char *project_file)
{
    g_autoptr(Project) project = project_open(project_file, NULL);
    g_autoptr(Build) build = project ? build_run(project, NULL) : NULL;
    g_autoptr(Run) run = build && build->succeeded
                             ? run_new(build, &(LaunchOptions){LAUNCH_FIXED_CLOCK_TIME, true}, NULL)
                             : NULL;
    RunProgress progress = run ? RUN_UNDER_WAY : RUN_FAILED;
    while (progress == RUN_UNDER_WAY && !g_atomic_int_get(&self->is_closing))
        progress = run_towards(run, SECONDS_SHOWN, NULL);
    return progress == RUN_ARRIVED ? video_frame_to_png(run->frame) : NULL;
}

static void remove_folder(const char *folder)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        g_unlink(path);
    }
    g_rmdir(folder);
}

static void make_picture(IdeThumbnails *self, const char *example, const char *path)
{
    g_autofree char *scratch = g_dir_make_tmp("kumiki-XXXXXX", NULL);
    if (!scratch)
        return;
    /* The project file is named after its folder, and a program may list it. */
    g_autofree char *copy = g_build_filename(scratch, example, NULL);
    g_autofree char *project_file = examples_copy(example, copy, NULL);
    g_autoptr(GBytes) png = project_file ? run_example(self, project_file) : NULL;
    g_autofree char *folder = g_path_get_dirname(path);
    remove_folder(copy);
    g_rmdir(scratch);
    g_mkdir_with_parents(folder, 0700);
    if (png)
        file_write(path, png, NULL);
}

static void free_request(gpointer data)
{
    Request *request = data;
    g_weak_ref_clear(&request->image);
    g_clear_object(&request->picture);
    g_free(request->example);
    g_free(request);
}

static gboolean show_picture(gpointer data)
{
    Request *request = data;
    g_autoptr(GtkImage) image = g_weak_ref_get(&request->image);
    if (image && request->picture) {
        cairo_surface_t *surface =
            gdk_cairo_surface_create_from_pixbuf(request->picture, request->scale, NULL);
        gtk_image_set_from_surface(image, surface);
        cairo_surface_destroy(surface);
    }
    return G_SOURCE_REMOVE;
}

static void work(gpointer data, gpointer thumbnails)
{
    IdeThumbnails *self = thumbnails;
    Request *request = data;
    if (g_atomic_int_get(&self->is_closing)) {
        free_request(request);
        return;
    }
    g_autofree char *name = g_strconcat(request->example, "-" KUMIKI_VERSION ".png", NULL);
    g_autofree char *path =
        g_build_filename(g_get_user_cache_dir(), "kumiki", "thumbnails", name, NULL);
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        make_picture(self, request->example, path);
    request->picture = gdk_pixbuf_new_from_file_at_size(path, request->width * request->scale,
                                                        request->height * request->scale, NULL);
    g_idle_add_full(G_PRIORITY_DEFAULT_IDLE, show_picture, request, free_request);
}

IdeThumbnails *ide_thumbnails_new(void)
{
    IdeThumbnails *self = g_new0(IdeThumbnails, 1);
    self->worker = g_thread_pool_new(work, self, 1, FALSE, NULL);
    return self;
}

void ide_thumbnails_set_paused(IdeThumbnails *self, bool paused)
{
    g_thread_pool_set_max_threads(self->worker, paused ? 0 : 1, NULL);
}

void ide_thumbnails_free(IdeThumbnails *self)
{
    g_atomic_int_set(&self->is_closing, true);
    ide_thumbnails_set_paused(self, false);
    g_thread_pool_free(self->worker, FALSE, TRUE);
    g_free(self);
}

void ide_thumbnails_request(IdeThumbnails *self, const char *example, GtkImage *image)
{
    Request *request = g_new0(Request, 1);
    request->example = g_strdup(example);
    request->scale = gtk_widget_get_scale_factor(GTK_WIDGET(image));
    gtk_widget_get_size_request(GTK_WIDGET(image), &request->width, &request->height);
    g_weak_ref_init(&request->image, image);
    g_thread_pool_push(self->worker, request, NULL);
}
