import { ObjectId, Model } from "not-installed";

class Account extends Model {}
class Plain { id = 1; }
type UserId = string & { readonly brand: "user" };
declare const byKey: any;

byKey[new Plain() as any] = 1; // expect

byKey[new ObjectId()] = byKey[new Account() as any] = byKey[new Plain().id];
export const branded = (id: UserId) => byKey[id];
