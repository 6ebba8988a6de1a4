/* The migration that adds the tables of reliability campaigns. */
#pragma once

extern const char *const lcd_schema_campaigns[];
