// The shapes of the service's JSON, as far as the panel reads them. Null is a figure not known.
// Where a shape names its Python class, a test holds its keys to that class.

/** @typedef {"pass" | "fail" | "unknown"} Verdict */

/**
 * Two coordinates in a drawing, or three in the ship.
 * @typedef {number[]} Point
 */

/**
 * stability.verdict.subjects.Omission
 * @typedef {object} Omission
 * @property {string} id
 * @property {string} title
 * @property {string} why
 */

/**
 * stability.maths.curve.GzPoint
 * @typedef {object} GzPoint
 * @property {number} heel_deg
 * @property {number} gz_m
 */

/**
 * A heeling lever, with the signs of the GZ curve.
 * @typedef {object} Lever
 * @property {string} title
 * @property {number[]} heels_deg
 * @property {number[]} levers_m
 */

/**
 * An area that a criterion measures.
 * @typedef {object} Area
 * @property {string} title
 * @property {number} from_deg
 * @property {number} to_deg
 * @property {string | null} lever
 * @property {boolean} to_axis
 */

/**
 * A criterion or a loading limit, as stability.serialise writes it.
 * @typedef {object} Criterion
 * @property {string} rule
 * @property {string} id
 * @property {string} title
 * @property {string} clause
 * @property {number | null} limit
 * @property {number | null} value
 * @property {number | null} margin
 * @property {string} unit
 * @property {"at-least" | "at-most" | "more-than"} sense
 * @property {Verdict} status
 * @property {boolean} decides
 * @property {"port" | "starboard" | null} side
 * @property {string} note
 * @property {Lever[]} levers
 * @property {Area[]} areas
 */

/**
 * stability.verdict.assessment.WeightRow
 * @typedef {object} WeightRow
 * @property {string} name
 * @property {number} mass_t
 * @property {number} lcg_m
 * @property {number} vcg_m
 */

/**
 * stability.verdict.assessment.SpaceRow
 * @typedef {object} SpaceRow
 * @property {string} id
 * @property {string} kind
 * @property {string | null} gauge
 * @property {number | null} percent
 * @property {number | null} volume_m3
 * @property {number | null} mass_t
 * @property {number | null} density_t_m3
 * @property {boolean} is_liquid
 * @property {number | null} sounding_m
 * @property {number | null} ullage_m
 * @property {number | null} surface_m
 * @property {number | null} fsm_tm
 */

/**
 * stability.verdict.assessment.CraneRow
 * @typedef {object} CraneRow
 * @property {string} id
 * @property {number | null} hook_load_t
 * @property {number | null} slew_deg
 * @property {number | null} outreach_m
 * @property {number} safe_load_t
 * @property {Point} pedestal_m
 * @property {Point} head_m
 */

/**
 * stability.rules.lift_threshold.LiftThreshold
 * @typedef {object} LiftThreshold
 * @property {number} heeling_moment_tm
 * @property {number} threshold_tm
 */

/**
 * stability.strength.results.ReadoutResult
 * @typedef {object} Readout
 * @property {number} x_m
 * @property {string | null} name
 * @property {Verdict} status
 * @property {number | null} shear_kn
 * @property {number | null} bending_knm
 * @property {number | null} shear_limit_kn
 * @property {number | null} hogging_limit_knm
 * @property {number | null} sagging_limit_knm
 * @property {number | null} shear_percent
 * @property {number | null} bending_percent
 * @property {number | null} shear_positive_limit_kn
 * @property {number | null} shear_negative_limit_kn
 */

/**
 * stability.strength.results.StrengthCurve
 * @typedef {object} StrengthCurve
 * @property {number[]} x_m
 * @property {number[]} shear_kn
 * @property {number[]} bending_knm
 */

/**
 * stability.damage.results.StageResult
 * @typedef {object} DamageStage
 * @property {string} stage
 * @property {Verdict} verdict
 * @property {number | null} heel_deg
 * @property {number | null} range_deg
 * @property {number | null} max_gz_m
 * @property {number | null} opening_height_m
 */

/**
 * stability.damage.results.DamageResult
 * @typedef {object} DamageResult
 * @property {string} id
 * @property {string[]} flooded
 * @property {Verdict} verdict
 * @property {string[]} reasons
 * @property {number | null} reserve
 * @property {number | null} outflow_t
 * @property {number | null} flood_water_t
 * @property {number | null} draught_aft_m
 * @property {number | null} draught_fore_m
 * @property {number | null} trim_m
 * @property {number | null} heel_deg
 * @property {string | null} critical_opening
 * @property {Point | null} critical_opening_m
 * @property {GzPoint[]} gz
 * @property {Criterion[]} criteria
 * @property {DamageStage[]} stages
 */

/**
 * What a brief assessment keeps of a damage case.
 * @typedef {Pick<DamageResult, "id" | "flooded" | "verdict" | "reserve">} DamageLine
 */

/**
 * stability.verdict.assessment.Assessment
 * @typedef {object} Assessment
 * @property {Verdict} verdict
 * @property {string[]} reasons
 * @property {string} condition
 * @property {string} state
 * @property {string} version
 * @property {string} data_checksum
 * @property {string} seal
 * @property {string[]} flooded
 * @property {boolean} is_complete
 * @property {string[]} notices
 * @property {number | null} displacement_t
 * @property {number | null} deadweight_t
 * @property {number | null} tcg_m
 * @property {number | null} vcg_m
 * @property {number | null} draught_aft_m
 * @property {number | null} draught_mid_m
 * @property {number | null} draught_fore_m
 * @property {number | null} trim_m
 * @property {number | null} heel_deg
 * @property {boolean | null} lolls
 * @property {number | null} gm_m
 * @property {number | null} free_surface_m
 * @property {number | null} flooding_angle_deg
 * @property {string | null} flooding_opening
 * @property {string | null} flooding_side
 * @property {number | null} measured_draught_aft_m
 * @property {number | null} measured_draught_mid_m
 * @property {number | null} measured_draught_fore_m
 * @property {number | null} kg_margin_m
 * @property {number | null} damage_kg_margin_m
 * @property {string | null} damage_kg_margin_case
 * @property {LiftThreshold | null} lifting
 * @property {CraneRow[]} cranes
 * @property {WeightRow[]} weights
 * @property {SpaceRow[]} spaces
 * @property {GzPoint[]} gz
 * @property {Criterion[]} criteria
 * @property {Criterion[]} limits
 * @property {DamageLine[]} damage
 * @property {Verdict | null} damage_verdict
 * @property {boolean} damage_decides
 * @property {DamageResult | null} actual_damage
 * @property {Readout[]} strength
 * @property {StrengthCurve | null} strength_curve
 * @property {Omission[]} not_checked
 * @property {Omission[]} not_applicable
 * @property {Verdict} sea_verdict
 * @property {string[]} sea_reasons
 */

/** @typedef {Assessment & { damage_pending?: boolean }} PlanAssessment */

/**
 * What daemon.short_verdict.outline always gives.
 * @typedef {object} ShortVerdict
 * @property {Verdict} verdict
 * @property {string[]} reasons
 * @property {string} state
 * @property {Omission[]} not_checked
 * @property {Verdict} sea_verdict
 * @property {string[]} sea_reasons
 */

/**
 * A figure taken by hand, from Override.to_dict.
 * @typedef {object} Override
 * @property {string} measures
 * @property {number} value
 * @property {string} unit
 * @property {string} by
 * @property {number} age_s
 */

/**
 * From Gauge.to_dict.
 * @typedef {object} Gauge
 * @property {string} id
 * @property {string} bus
 * @property {string} measures
 * @property {string | null} space
 * @property {string | null} crane
 * @property {string} unit
 * @property {"ok" | "manual" | "unusable" | "waiting" | "stale" | "fault"} status
 * @property {number | null} value
 * @property {number | null} age_s
 * @property {string | null} fault
 * @property {Override | null} manual
 */

/** @typedef {"alarm" | "warning" | "caution"} Priority */

/**
 * From Alert.to_dict.
 * @typedef {object} Alert
 * @property {number} id
 * @property {string} code
 * @property {Priority} priority
 * @property {"V" | "S" | "A" | "O" | "U" | "N"} state
 * @property {string} title
 * @property {string} description
 * @property {string} changed
 */

/**
 * daemon.doubts.check.Doubt
 * @typedef {object} Doubt
 * @property {string} id
 * @property {string} words
 * @property {string} mend
 * @property {string} dismissal
 * @property {string[]} spaces
 * @property {boolean} matters
 */

/**
 * The answer to GET status?brief.
 * @typedef {object} Status
 * @property {string} time
 * @property {number} cycle
 * @property {Verdict} verdict
 * @property {number} revision
 * @property {number | null} damage_age_s
 * @property {Doubt[]} doubts
 * @property {Gauge[]} sensors
 * @property {Alert[]} alerts
 * @property {Assessment} assessment
 */

/**
 * Profiles are in (x, z), plans in (x, y) and sections in (y, z).
 * @typedef {object} Outlines
 * @property {Point[]} profile
 * @property {Point[]} plan
 * @property {Point[][]} section
 */

/** @typedef {Outlines & { id: string, name: string, kind: string, centre_m: Point }} Space */

/**
 * stability.ship.cranes.Crane
 * @typedef {object} Crane
 * @property {string} id
 * @property {Point} pedestal_m
 * @property {number} boom_length_m
 * @property {Point[]} load_chart
 * @property {number} stowed_slew_deg
 * @property {number | null} stowed_outreach_m
 */

/**
 * The answer to GET ship.
 * @typedef {object} Ship
 * @property {number} lpp_m
 * @property {number} breadth_m
 * @property {number} depth_m
 * @property {string[]} rules
 * @property {string | null} damage_rule
 * @property {string | null} damage_calculation
 * @property {boolean} sea_criteria_in_harbour
 * @property {boolean} carries_passengers
 * @property {number} section_x_m
 * @property {Outlines} hull
 * @property {Point[][]} side_views
 * @property {Space[]} spaces
 * @property {Crane[]} cranes
 * @property {{ words: string }} seal
 */

/**
 * stability.verdict.limit_curves.LimitPoint
 * @typedef {object} LimitPoint
 * @property {number} draught_m
 * @property {number} trim_m
 * @property {number | null} max_kg_m
 * @property {number | null} damage_max_kg_m
 */

/** @typedef {{ share: number, is_waiting: boolean }} Progress */

/**
 * A figure in a plan. It is text while what was typed is not a number.
 * @typedef {number | string} Typed
 */

/**
 * shipconfig.schema.condition.WeightKeys
 * @typedef {object} WeightKeys
 * @property {string} [name]
 * @property {Typed} [mass_t]
 * @property {Typed} [lcg_m]
 * @property {Typed} [tcg_m]
 * @property {Typed} [vcg_m]
 * @property {Typed} [fsm_tm]
 * @property {Typed} [aft_m]
 * @property {Typed} [fore_m]
 * @property {Typed} [top_m]
 * @property {Point[]} [profile_m]
 * @property {boolean} [enclosed]
 */

/**
 * shipconfig.schema.condition.FillingKeys
 * @typedef {object} FillingKeys
 * @property {string} space
 * @property {Typed} [percent]
 * @property {Typed} [volume_m3]
 * @property {Typed} [mass_t]
 * @property {Typed} [sounding_m]
 * @property {Typed} [ullage_m]
 * @property {Typed} [density_t_m3]
 * @property {Typed} [stowage_factor_m3_t]
 * @property {Typed} [density_15c_t_m3]
 * @property {Typed} [temperature_c]
 * @property {string} [grain]
 */

/**
 * shipconfig.schema.condition.LiftKeys
 * @typedef {object} LiftKeys
 * @property {string} crane
 * @property {Typed} [hook_load_t]
 * @property {Typed} [slew_deg]
 * @property {Typed} [outreach_m]
 * @property {Typed} [load_area_m2]
 */

/**
 * shipconfig.schema.condition.LiftingKeys
 * @typedef {object} LiftingKeys
 * @property {string} [waters]
 * @property {string} [method]
 * @property {string} [traffic]
 * @property {boolean} [counter_ballast]
 * @property {Typed} [wave_height_m]
 * @property {Typed} [wind_speed_m_s]
 * @property {Typed} [duration_h]
 * @property {Typed} [speed_kn]
 */

/**
 * shipconfig.schema.condition.ConditionKeys
 * @typedef {object} ConditionKeys
 * @property {string} [name]
 * @property {string} [state]
 * @property {string} [load_line]
 * @property {Typed} [sea_density_t_m3]
 * @property {Typed} [icing]
 * @property {Typed} [passengers]
 * @property {Typed} [max_air_draught_m]
 * @property {WeightKeys[]} [weights]
 * @property {FillingKeys[]} [fillings]
 * @property {LiftKeys[]} [lifts]
 * @property {LiftingKeys} [lifting]
 * @property {object} [timber]
 * @property {object} [rolling_test]
 * @property {string[]} [flooded]
 */

/**
 * The answer to GET condition.
 * @typedef {{ by: string, condition: ConditionKeys | null }} Entered
 */

/** @typedef {{ name?: string, revision?: number, steps: ConditionKeys[] }} Plan */

/** @typedef {{ name: string, revision: number }} SavedPlan */

/** @typedef {{ saved: SavedPlan[], standard: string[] }} PlanList */

/** @typedef {ShortVerdict & Pick<Assessment, "condition" | "gm_m" | "kg_margin_m">} Moment */

/**
 * Between two steps of a sequence, `step` has a fraction.
 * @typedef {Moment & { step: number }} Passage
 */

/**
 * The answer to POST plans/sequence.
 * @typedef {object} Sequence
 * @property {Verdict} verdict
 * @property {Omission[]} not_checked
 * @property {Verdict} sea_verdict
 * @property {string[]} sea_reasons
 * @property {Passage[]} passages
 * @property {Passage & { keys: ConditionKeys }} worst
 */

/**
 * @typedef {"gm_m" | "kg_margin_m" | "heel_deg" | "trim_m" | "displacement_t" | "gauge"} TrendKey
 */

/** @typedef {{ unix_s: number, verdict: Verdict } & Record<TrendKey, number | null>} Sample */

/** @typedef {{ from_s: number, to_s: number, samples: Sample[] }} Trend */

/**
 * daemon.log.history.Past
 * @typedef {object} PastFigures
 * @property {string} time
 * @property {Record<string, number | null>} logged
 * @property {Assessment} assessment
 */

/**
 * The answer to GET history/state.
 * @typedef {ShortVerdict & PastFigures} Past
 */

/**
 * @typedef {Pick<Alert, "priority" | "state" | "title" | "description">
 *   & { time: string }} PastAlert
 */

/**
 * `deed` is the key of the action.
 * @typedef {{ time: string, who: string, deed: string, detail: string }} AuditRow
 */

/** @typedef {{ name: string | null, csrf?: string, has_accounts?: boolean }} Person */

/** @typedef {{ name: string, role: string }} Account */

/** @typedef {{ view: string, pdf: string }} Printout */

/** @typedef {{ title: string, header: string[], rows: string[][] }} Sheet */

/**
 * A survey record, as it is listed.
 * @typedef {object} SurveyLine
 * @property {number} number
 * @property {string} time
 * @property {boolean} is_special
 * @property {Verdict} verdict
 * @property {string} version
 * @property {string} checksum
 * @property {string[]} faults
 * @property {Omission[] | null} not_checked
 * @property {Omission[]} not_applicable
 * @property {string | null} damage_calculation
 */

/** @typedef {SurveyLine & { steps: (Sheet & { status: Verdict })[] }} SurveyRecord */

/** @typedef {{ reminder: { is_due: boolean, words: string }, records: SurveyLine[] }} Surveys */

/** @typedef {{ source: string, conditions: { id: string, name: string }[] }} TestConditions */

/** @typedef {{ displacement_t: number, cargo_t: number | null, sheet: Sheet }} DraughtSurvey */

/**
 * stability.advice.cross_check.WeightCheck
 * @typedef {object} WeightCheck
 * @property {{ displacement_t: number, trim_m: number, sag_m: number | null }} survey
 * @property {number} computed_t
 * @property {number | null} lcg_m
 * @property {number | null} lcg_uncertainty_m
 */

/** @typedef {{ words: string, mismatch: boolean }} Finding */

/**
 * Measured draughts against the entered condition.
 * @typedef {object} Comparison
 * @property {number} age_s
 * @property {(WeightCheck & Finding) | null} weight
 * @property {Finding | null} list
 */

/**
 * From DraughtWatch.
 * @typedef {object} CrossCheck
 * @property {string | null} declined
 * @property {Comparison | null} gauges
 * @property {Comparison | null} marks
 * @property {(ShortVerdict & { gm_m?: number | null, weights: WeightRow[] }) | null} what_if
 */

/**
 * A GM that is measured by inclining, or from the period of roll.
 * @typedef {object} Measurement
 * @property {{ words: string, low: boolean, age_s: number, guided?: boolean } | null} result
 * @property {string | null} declined
 */

/**
 * What the officer is to do next in an inclining test.
 * @typedef {object} InclinationGuide
 * @property {{ step: number, steps: number, words: string } | null} guide
 * @property {string | null} waiting
 */

/**
 * From LevelWatch.
 * @typedef {object} Forecast
 * @property {Record<string, number>} rates_m3_h
 * @property {Record<string, number>} rises_m3
 * @property {string | null} declined
 * @property {{ words: string } | null} breach
 * @property {{ words: string } | null} intact_breach
 * @property {{ words: string } | null} damage_breach
 * @property {boolean} with_damage_cases
 * @property {boolean} no_transfer
 */

/**
 * stability.advice.rolling.Sector
 * @typedef {object} Sector
 * @property {string} danger
 * @property {number} heading_deg
 * @property {number} from_kn
 * @property {number} to_kn
 */

/** @typedef {{ waves: { height_m: number, period_s: number, from_deg: number } }} SeaState */

/**
 * What is told of her rolling even when the dangers cannot be.
 * @typedef {object} RollingBasis
 * @property {string | null} declined
 * @property {string | null} excessive_gm
 * @property {number} [roll_period_s]
 * @property {string} [roll_period_source]
 */

/**
 * From RollWatch.
 * @typedef {object} RollingDangers
 * @property {string[]} dangers
 * @property {string} words
 * @property {SeaState} waves
 * @property {number} speed_kn
 * @property {number} heading_deg
 * @property {number | null} encounter_period_s
 * @property {number} top_kn
 * @property {number} heading_step_deg
 * @property {Sector[]} sectors
 */

/**
 * @typedef {RollingBasis & (RollingDangers | { dangers: null, waves: SeaState | null })} Rolling
 */

/**
 * stability.advice.ballast.TankMove
 * @typedef {object} TankMove
 * @property {string} space
 * @property {number} from_percent
 * @property {number} to_percent
 * @property {number} volume_m3
 */

/**
 * stability.advice.ballast.Step
 * @typedef {object} StepFigures
 * @property {TankMove[]} tanks
 * @property {number | null} gm_m
 * @property {number | null} heel_deg
 * @property {number | null} trim_m
 */

/** @typedef {ShortVerdict & StepFigures} BallastStep */

/**
 * stability.advice.ballast_target.Target
 * @typedef {object} BallastTarget
 * @property {number} kg_margin_m
 * @property {boolean} upright
 * @property {number | null} trim_m
 * @property {number | null} draught_m
 * @property {boolean} for_sea
 */

/**
 * Ballast advice that has found a way.
 * @typedef {object} Proposal
 * @property {"proposed"} state
 * @property {BallastTarget} target
 * @property {boolean} outdated
 * @property {number} pumped_t
 * @property {BallastStep[]} steps
 * @property {ShortVerdict} result
 * @property {ConditionKeys[]} plan
 */

/**
 * @typedef {object} NoProposal
 * @property {"unknown" | "no-solution"} state
 * @property {BallastTarget} target
 * @property {boolean} outdated
 * @property {string} reason
 */

/** @typedef {{ state: "working", progress: number }} Searching */

/** @typedef {{ state: "none" } | Searching | NoProposal | Proposal} Ballast */

/**
 * The answer to GET advice, while there is any.
 * @typedef {object} Advice
 * @property {true} available
 * @property {number} revision
 * @property {CrossCheck} draughts
 * @property {Measurement & InclinationGuide} inclining
 * @property {Measurement} roll_period
 * @property {Forecast} forecast
 * @property {Rolling} rolling
 * @property {Ballast} ballast
 */

/**
 * webui.forms.refusal.FieldProblem
 * @typedef {object} FieldProblem
 * @property {(string | number)[]} path
 * @property {string} words
 */

/** @typedef {{ error: string, fields?: FieldProblem[] }} ErrorAnswer */

export {};
