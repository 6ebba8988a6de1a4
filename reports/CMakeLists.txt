pkg_check_modules(JSON REQUIRED IMPORTED_TARGET json-glib-1.0)
pkg_check_modules(GSL REQUIRED IMPORTED_TARGET gsl)
pkg_check_modules(PANGO REQUIRED IMPORTED_TARGET pangocairo)
lcd_add_layer(reports station PkgConfig::JSON PkgConfig::GSL PkgConfig::PANGO)
