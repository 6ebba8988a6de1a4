#include "drivers/virtual/ftdi.h"

const SimFtdi *sim_ftdi(LcdChip chip)
{
    static const SimFtdi ft2232h = {2, 0xFFFF, 4096, 4096, 512, 125000, 5, 100, FALSE, FALSE};
    static const SimFtdi ft4232h = {2, 0x00FF, 2048, 2048, 512, 125000, 5, 100, FALSE, FALSE};
    static const SimFtdi ft232h = {1, 0xFFFF, 1024, 1024, 512, 125000, 5, 100, FALSE, TRUE};
    static const SimFtdi r_chip = {1, 0, 128, 256, 64, 500000, 16, 333, TRUE, FALSE};
    switch (chip) {
    case LCD_CHIP_FT2232H:
        return &ft2232h;
    case LCD_CHIP_FT4232H:
        return &ft4232h;
    case LCD_CHIP_FT232H:
        return &ft232h;
    default:
        return &r_chip;
    }
}
