pkg_check_modules(SQLITE REQUIRED IMPORTED_TARGET sqlite3>=3.37)
pkg_check_modules(GSL REQUIRED IMPORTED_TARGET gsl)
lcd_add_layer(station sequences PkgConfig::SQLITE PkgConfig::GSL)
lcd_add_data(fixtures)
