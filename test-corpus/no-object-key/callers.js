import { preset, tally, tallyEach, tallyEither } from "./callees.js";

const shop = { id: "corner" };
tally(shop); // expect
tally(shop.id);
tally({ toString: () => "corner" });
tallyEither(shop);
tallyEach(shop, () => true);
preset(shop);
