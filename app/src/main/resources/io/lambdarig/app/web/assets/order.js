// The start form. Its fields are named as the keys of a start command's "form".

import { byId, fill, option } from "./dom.js";
import { drawForecast, forecastIsOld } from "./forecast.js";
import { moment, significant } from "./format.js";
import { command, load } from "./link.js";
import { store } from "./store.js";

const TYPING_MS = 300;
const OTHER = "other";
const OPERATOR_KEY = "lambdarig.operator";

const form = byId("order-form");
const fields = form.elements;

/** What the rig file and the runs folder offer; see GET /api/form. */
let offer = {};
let typing;
let forecasts = 0;

const calibrates = () => fields.purpose.value === "calibrate";
const tidy = (value) => (value === undefined ? "" : Number(value.toPrecision(6)));

/** A browser that blocks site data throws at the very mention of it. */
function storage() {
  try {
    return window.localStorage;
  } catch {
    return null;
  }
}

/** A field that is not shown is neither checked nor sent. */
function show(name, shown) {
  fields[name].disabled = !shown;
  fields[name].closest("label").hidden = !shown;
}

function arrange() {
  const material = offer.materials.find(({ name }) => name === fields.material.value);
  const isOther = fields.material.value === OTHER;
  for (const name of ["density_kg_m3", "specific_heat_j_kgk"]) {
    show(name, Boolean(material) || isOther);
    fields[name].required = isOther;
    fields[name].placeholder = material ? `typically ${material[name]}` : "";
  }
  show("rough_w_mk", isOther && !calibrates());
  byId("reference").hidden = byId("reference").disabled = !calibrates();
  fill("specimen-legend", calibrates() ? "Reference, of known λ" : "Specimen");
  const constant = fields.heating.value === "constant";
  show("power_w", constant && "area_m2" in offer);
  show("flux_w_m2", constant && !("area_m2" in offer));
  show("heating_s", constant);
  show("calibration", !calibrates() && fields.calibration.length > 1);
}

function values() {
  const given = {};
  for (const [name, text] of new FormData(form)) {
    if (fields[name].type !== "number") given[name] = text;
    else if (text !== "") given[name] = Number(text);
  }
  delete given.purpose;
  if (["", OTHER].includes(given.material)) delete given.material;
  if (given.heating !== "auto") delete given.heating;
  return given;
}

async function forecast() {
  const mine = ++forecasts;
  const lacking = [...fields].find((field) => field.matches("input:invalid"));
  const label = lacking?.closest("label").firstChild.textContent.trim();
  const plan = lacking
    ? { lacking: `${label}: ${lacking.validationMessage}` }
    : await load("api/plan", values()).catch((error) => ({ lacking: error.message }));
  if (mine === forecasts) drawForecast(plan, Number(fields.repeats.value));
}

function changed() {
  arrange();
  forecastIsOld();
  clearTimeout(typing);
  typing = setTimeout(forecast, TYPING_MS);
}

function takeFromFile() {
  const stated = `${significant(offer.heat_capacity_j_m3k / 1e6, 3)} MJ/(m³·K)`;
  fill(
    fields.material,
    option("", `${offer.material_label ?? stated}, as in the rig file`),
    ...offer.materials.map(({ name, label }) => option(name, label)),
    option(OTHER, "Another, by density and specific heat"),
  );
  fill(
    fields.heating,
    ...(offer.heating === "schedule" ? [option("schedule", "As in the rig file")] : []),
    option("constant", "Constant"),
    ...(offer.can_heat_automatically ? [option("auto", "Automatic")] : []),
  );
  const watts = (flux) => flux && offer.area_m2 && flux * offer.area_m2;
  const texts = {
    specimen: offer.specimen,
    operator: storage()?.getItem(OPERATOR_KEY) || offer.operator,
    notes: offer.notes,
    heating: offer.heating,
    material: "",
  };
  Object.entries(texts).forEach(([name, text]) => (fields[name].value = text ?? ""));
  for (const name of ["thickness_mm", "flux_w_m2", "heating_s", "duration_s"])
    fields[name].value = tidy(offer[name]);
  fields.power_w.value = tidy(watts(offer.flux_w_m2));
  fields.repeats.max = offer.max_repeats;
}

function takeCalibrations(chosen) {
  fill(
    fields.calibration,
    ...offer.calibrations.map(({ run, specimen, ts }) =>
      option(run, [moment(ts), specimen].filter(Boolean).join(", ")),
    ),
    ...(offer.calibration_in_file ? [option("file", "The rig file's")] : []),
    option("none", "None"),
  );
  fields.calibration.value = chosen;
  if (fields.calibration.value === "") fields.calibration.value = offer.calibration;
}

/** The form keeps what was last typed, unless the rig file or the calibrations have changed. */
export async function openOrder() {
  const before = offer;
  offer = await load("api/form");
  const ofFile = (one) => JSON.stringify({ ...one, calibration: 0, calibrations: 0 });
  if (ofFile(offer) !== ofFile(before)) takeFromFile();
  const newest = offer.calibrations[0]?.run;
  const isNew = "calibrations" in before && newest !== before.calibrations[0]?.run;
  takeCalibrations(isNew ? newest : fields.calibration.value);
  byId("order-caution").hidden = !store.info.real_heater;
  changed();
  if (store.state.phase !== "idle") return;
  byId("order").showModal();
  fields.specimen.select();
}

export const closeOrder = () => byId("order").close();

form.addEventListener("input", changed);
byId("order-cancel").addEventListener("click", closeOrder);
fields.material.addEventListener("input", () => {
  fields.density_kg_m3.value = fields.specific_heat_j_kgk.value = ""; // They were another's.
});

// Enter in a field must not switch a heater on.
form.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && event.target.matches("input, select")) event.preventDefault();
});

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  clearTimeout(typing);
  forecasts++;
  storage()?.setItem(OPERATOR_KEY, fields.operator.value);
  const problem = await command({
    command: "start",
    token: store.state.start_token,
    form: values(),
  }).catch(() => "Start got no answer. Look at the rig.");
  if (problem) return drawForecast({ problem });
  if (calibrates()) fields.specimen.value = "";
  fields.notes.value = offer.notes ?? "";
  fields.purpose.value = "measure";
  fields.repeats.value = 1;
  store.opened = null;
  closeOrder();
  window.scrollTo(0, 0);
});
