/* libshelf: how well a card shuffler shuffles. shelf/base.h gives the rules that all calls keep. */
#ifndef SHELF_H
#define SHELF_H

#include "shelf/audit.h"
#include "shelf/base.h"
#include "shelf/bounds.h"
#include "shelf/cycles.h"
#include "shelf/law.h"
#include "shelf/log.h"
#include "shelf/log_audit.h"
#include "shelf/model.h"
#include "shelf/monitor.h"
#include "shelf/number.h"
#include "shelf/perm.h"
#include "shelf/player.h"
#include "shelf/predictor.h"
#include "shelf/prob.h"
#include "shelf/rng.h"
#include "shelf/sample.h"
#include "shelf/shapes.h"
#include "shelf/signed.h"
#include "shelf/signs.h"
#include "shelf/simulate.h"
#include "shelf/statistic.h"
#include "shelf/view.h"

#endif
