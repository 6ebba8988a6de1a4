#include "drivers/camera/image-file.h"
#include "sequences/module.h"
#include "sequences/vision/photo.h"
#include "ui/cli/command.h"
#include "ui/cli/draw.h"

#include <math.h>

#define N_COORDINATES (2 * LCD_GRID_CORNERS)

static char *given_corners;

static const GOptionEntry options[] = {
    CLI_TEXT("corners", given_corners,
             "The outer corners of the dots, clockwise from top left, in pixels",
             "X,Y,X,Y,X,Y,X,Y"),
    G_OPTION_ENTRY_NULL,
};

static gboolean parse_corners(const char *text, LcdPoint *corners, GError **error)
{
    g_auto(GStrv) words = g_strsplit_set(text, ",; \t", -1);
    guint count = 0;
    for (char **word = words; *word != NULL; word++) {
        double value = 0;
        if (**word == '\0')
            continue;
        if (!cli_parse_decimal(*word, &value))
            return lcd_fail(error, LCD_ERROR_INPUT, "--corners: '%s' is not a number of pixels",
                            *word);
        if (count < N_COORDINATES)
            *(count % 2 == 0 ? &corners[count / 2].x : &corners[count / 2].y) = value;
        count++;
    }
    return count == N_COORDINATES ||
           lcd_fail(error, LCD_ERROR_INPUT,
                    "--corners takes 8 numbers, not %u: X,Y of each outer corner of the dots, "
                    "clockwise from top left",
                    count);
}

static void add_dots(JsonBuilder *json, const LcdPicture *picture)
{
    g_autofree char *row = g_strnfill(picture->width, '0');
    lcd_json_begin_array(json, "dots");
    for (guint y = 0; y < picture->height; y++) {
        for (guint x = 0; x < picture->width; x++)
            row[x] = lcd_picture_is_on(picture, x, y) ? '1' : '0';
        json_builder_add_string_value(json, row);
    }
    json_builder_end_array(json);
    lcd_json_begin_array(json, "unsure");
    for (guint i = 0; i < picture->width * picture->height; i++) {
        if ((picture->dots[i] & LCD_DOT_UNSURE) == 0)
            continue;
        json_builder_begin_object(json);
        lcd_json_integer(json, "x", i % picture->width);
        lcd_json_integer(json, "y", i / picture->width);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static double tenths(double value)
{
    return round(value * 10) / 10;
}

static void print_json(const LcdPhotoReading *reading)
{
    g_autoptr(JsonBuilder) json = cli_json_new();
    add_dots(json, reading->picture);
    lcd_json_begin_array(json, "text");
    for (char **line = reading->text; line != NULL && *line != NULL; line++)
        json_builder_add_string_value(json, *line);
    json_builder_end_array(json);
    lcd_json_text(json, "polarity", reading->negative ? "negative" : "positive");
    lcd_json_number(json, "pixels_per_dot", tenths(reading->pixels_per_dot));
    lcd_json_begin_array(json, "corners");
    for (guint i = 0; i < LCD_GRID_CORNERS; i++) {
        json_builder_begin_object(json);
        lcd_json_number(json, "x", tenths(reading->corners[i].x));
        lcd_json_number(json, "y", tenths(reading->corners[i].y));
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    cli_print_json(json);
}

static void print_text(const LcdPhotoReading *reading, const LcdGeometry *geometry)
{
    const LcdPicture *picture = reading->picture;
    g_autofree char *drawing = cli_draw_picture(picture, geometry, cli_draw_width());
    cli_print("%s", drawing);
    for (char **line = reading->text; line != NULL && *line != NULL; line++)
        cli_print("|%s|\n", *line);
    guint selected = 0;
    g_autoptr(GString) unsure = g_string_new(NULL);
    for (guint i = 0; i < picture->width * picture->height; i++) {
        selected += picture->dots[i] & LCD_DOT_ON;
        if ((picture->dots[i] & LCD_DOT_UNSURE) != 0)
            g_string_append_printf(unsure, " %u,%u", i % picture->width, i / picture->width);
    }
    cli_print("%u of %u dots are selected, on %s glass, at %.1f pixels a dot.\nCorners: ", selected,
              picture->width * picture->height, reading->negative ? "negative" : "positive",
              reading->pixels_per_dot);
    for (guint i = 0; i < LCD_GRID_CORNERS; i++)
        cli_print("%ld,%ld%s", lround(reading->corners[i].x), lround(reading->corners[i].y),
                  i + 1 < LCD_GRID_CORNERS ? "," : "\n");
    if (unsure->len > 0)
        cli_print("Unsure of the dots at (x,y from 0):%s\n", unsure->str);
}

static CliExit run(const CliCall *call)
{
    g_autoptr(GError) error = NULL;
    LcdPoint corners[LCD_GRID_CORNERS];
    if (given_corners != NULL && !parse_corners(given_corners, corners, &error))
        return cli_fail(call, error);
    g_autoptr(LcdModule) module = lcd_module_load(call->arguments[0], &error);
    if (module == NULL)
        return cli_fail(call, error);
    g_autoptr(LcdFrame) frame = lcd_image_load(call->arguments[1], &error);
    if (frame == NULL)
        return cli_fail(call, error);
    g_autoptr(LcdPhotoReading) reading =
        lcd_photo_read_dots(frame, &module->part, given_corners != NULL ? corners : NULL, &error);
    if (reading == NULL) {
        g_autofree char *name = g_filename_display_name(call->arguments[1]);
        g_prefix_error(&error, "%s: ", name);
        return cli_fail(call, error);
    }
    if (call->json)
        print_json(reading);
    else
        print_text(reading, &module->part.geometry);
    return CLI_EXIT_DONE;
}

const CliCommand cli_read_command = {
    .name = "read",
    .arguments = "MODULE PHOTO",
    .least_arguments = 2,
    .most_arguments = 2,
    .summary = "Reads the dots, and the text they spell, from a photograph.",
    .details = "It takes PNG or JPEG, and judges and stores nothing. Without --corners, the whole "
               "window in the bezel must show, roughly level, with the dots in its middle.",
    .example = "read BC0802B photo.png --corners 20,20,208,20,208,88,20,88",
    .options = options,
    .run = run,
};
