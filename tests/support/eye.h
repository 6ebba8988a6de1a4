/* A faultless person at the glass. */
#pragma once

#include "sequences/inspection.h"

/* Answers from the dots that were `seen`, and names what is wrong. */
LcdAnswer eye_answer(const LcdInspection *inspection, const LcdPicture *seen);
