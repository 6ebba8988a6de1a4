/* What LeakSanitizer reports of other people's libraries. */
#pragma once

/* Excuses the leaks listed in leaks.supp, in this program and in those that it starts. */
void leaks_excuse_libraries(void);
