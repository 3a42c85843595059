/* The window with two pixels to the point. */
#include "tests/ide/driver.h"

static int count_breakpoint_pixels(GtkWidget *view)
{
    enum { SIDE = 100, BREAKPOINT_RED = 0xE01B24 };
    int scale = gtk_widget_get_scale_factor(view), count = 0;
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, SIDE, SIDE);

    cairo_surface_set_device_scale(surface, scale, scale);
    cairo_t *cr = cairo_create(surface);
    gtk_widget_draw(view, cr);
    cairo_destroy(cr);
    const uint32_t *pixels = (const uint32_t *)cairo_image_surface_get_data(surface);
    for (int i = 0; i < SIDE * SIDE; i++)
        count += (pixels[i] & 0xFFFFFF) == BREAKPOINT_RED;
    cairo_surface_destroy(surface);
    return count;
}

static void test_marks_have_their_full_size(Driver *driver)
{
    GtkWidget *view = GTK_WIDGET(ide_editor_get_view(driver_open(driver, "a.asm", " nop\n")));

    driver_press(driver, "F9");
    g_assert_cmpint(gtk_widget_get_scale_factor(view), ==, 2);
    /* The disc covers 290 pixels, and a blurred or half-size one far fewer of its pure colour. */
    g_assert_cmpint(count_breakpoint_pixels(view), >, 240);
}

int main(int argc, char **argv)
{
    g_setenv("GDK_SCALE", "2", TRUE);
    driver_init(&argc, &argv);
    driver_add("/hidpi/marks-have-their-full-size", test_marks_have_their_full_size);
    return driver_run();
}
