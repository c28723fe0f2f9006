// The start form. Its fields are named as the keys of a start command's "form".

import { byId, fill, option } from "./dom.js";
import { drawForecast, forecastIsOld } from "./forecast.js";
import { moment, significant } from "./format.js";
import { command, load } from "./link.js";
import { store } from "./store.js";

const TYPING_MS = 300;
const OTHER = "other";

/** What is still the same after a reload, as it is for the next run without one. */
const KEPT =
  "specimen material thickness_mm density_kg_m3 specific_heat_j_kgk rough_w_mk heating power_w flux_w_m2 heating_s duration_s".split(" ");

const form = byId("order-form");
const fields = form.elements;

/** What the rig file and the runs folder offer; see GET /api/form. */
let offer = {};
let refused = false;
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

const ofFile = (one) => JSON.stringify({ ...one, calibration: 0, calibrations: 0 });
const chosenMaterial = () =>
  offer.materials.find(({ name }) => name === (fields.material.value || offer.material));

function remember() {
  const typed = Object.fromEntries(KEPT.map((name) => [name, fields[name].value]));
  const kept = { file: ofFile(offer), typed, operator: fields.operator.value };
  storage()?.setItem(`lambdarig.${store.info.rig}`, JSON.stringify(kept));
}

function recall() {
  const kept = JSON.parse(storage()?.getItem(`lambdarig.${store.info.rig}`) ?? "{}");
  if (kept.operator) fields.operator.value = kept.operator;
  if (kept.file === ofFile(offer)) KEPT.forEach((name) => (fields[name].value = kept.typed[name]));
}

function arrange() {
  const material = chosenMaterial();
  const isOther = fields.material.value === OTHER;
  for (const name of ["density_kg_m3", "specific_heat_j_kgk"]) {
    show(name, Boolean(material) || isOther);
    fields[name].required = isOther;
    const stated = fields.material.value === "" && offer[name];
    fields[name].placeholder = material ? `${stated || `typically ${material[name]}`}` : "";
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
  // Both figures without a material would describe another substance.
  if (given.material === "" && given.density_kg_m3 && given.specific_heat_j_kgk)
    given.material = offer.material;
  if (["", OTHER].includes(given.material)) delete given.material;
  if (given.specimen.trim() === "") given.specimen = chosenMaterial()?.label ?? "";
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
  if (mine !== forecasts) return;
  refused = Boolean(plan.refused);
  byId("order-start").setAttribute("aria-disabled", refused);
  drawForecast(plan, Number(fields.repeats.value));
}

function changed() {
  arrange();
  forecasts++;
  refused = false;
  byId("order-start").setAttribute("aria-disabled", false);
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
    operator: offer.operator,
    notes: offer.notes,
    heating: offer.heating,
    material: "",
  };
  Object.entries(texts).forEach(([name, text]) => (fields[name].value = text ?? ""));
  for (const name of ["thickness_mm", "flux_w_m2", "heating_s", "duration_s"])
    fields[name].value = tidy(offer[name]);
  fields.thickness_mm.previousSibling.textContent = `${offer.thickness_label} (mm) `;
  fields.power_w.value = tidy(watts(offer.flux_w_m2));
  fields.repeats.max = offer.max_repeats;
  recall();
}

function takeCalibrations(chosen) {
  fill(
    fields.calibration,
    ...offer.calibrations.map(({ run, specimen, ts, doubtful }) =>
      option(run, [doubtful && "Doubtful", moment(ts), specimen].filter(Boolean).join(", ")),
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
  if (ofFile(offer) !== ofFile(before)) takeFromFile();
  const newestOf = (one) => one.calibrations?.find(({ doubtful }) => !doubtful)?.run;
  const newest = newestOf(offer);
  const isNew = "calibrations" in before && newest !== newestOf(before);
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

for (const purpose of fields.purpose) {
  // A reference and a specimen do not share a name.
  purpose.addEventListener("input", () => (fields.specimen.value = ""));
}

// Enter in a field must not switch a heater on.
form.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && event.target.matches("input, select")) event.preventDefault();
});

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (refused) return;
  clearTimeout(typing);
  forecasts++;
  const problem = await command({
    command: "start",
    token: store.state.start_token,
    form: values(),
  }).catch(() => "Start got no answer. Look at the rig.");
  if (problem) return drawForecast({ problem });
  if (calibrates()) fields.specimen.value = "";
  fields.notes.value = offer.notes ?? "";
  remember();
  fields.purpose.value = "measure";
  fields.repeats.value = 1;
  store.opened = null;
  closeOrder();
  window.scrollTo(0, 0);
});
