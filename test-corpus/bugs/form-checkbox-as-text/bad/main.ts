import assert from 'node:assert/strict';

interface Profile {
  name: string;
  newsletter: boolean;
}

interface Change {
  field: keyof Profile;
  value: string;
}

function applyChange(profile: Profile, { field, value }: Change): Profile {
  return { ...profile, [field]: value }; // expect
}

const profile = applyChange({ name: 'Ada', newsletter: true }, { field: 'newsletter', value: 'false' });
assert.ok(!profile.newsletter);
