#include "station/connection.h"

#include "station/store/private.h"

LcdSql *lcd_store_connection(LcdStore *self)
{
    return &self->sql;
}
