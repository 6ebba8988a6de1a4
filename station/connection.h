/* The store's connection, for readers that copy tables as they are. */
#pragma once

#include "station/store.h"
#include "station/store/sql.h"

/* It belongs to the store. */
LcdSql *lcd_store_connection(LcdStore *self);
