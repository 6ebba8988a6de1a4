/* Yields and suppliers as JSON. Each adds members to the object that is being built. */
#pragma once

#include "reports/json.h"
#include "reports/supplier.h"
#include "reports/yield.h"

void lcd_json_yield(JsonBuilder *json, const LcdYield *yield);

/* The member "suppliers", from an array of LcdSupplierRecord. */
void lcd_json_suppliers(JsonBuilder *json, const GPtrArray *records);
